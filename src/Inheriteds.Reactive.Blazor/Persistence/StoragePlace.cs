using Inheriteds.Equality;
using Inheriteds.Reactive.Persistence;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Where a value is kept, and the key that it is provided under. Another place is another value.</summary>
internal sealed class StoragePlace(IStateStorage storage, string storageKey, object? providerKey)
{
    public bool Is(IStateStorage otherStorage, string otherStorageKey, object? otherProviderKey) =>
        storageKey == otherStorageKey && EqualoneComparer.Strict<object?>().Equals(providerKey, otherProviderKey) && IsSameStorage(otherStorage);

    // Markup may say `new MyStorage(js)`, which makes the same storage again at each render.
    private bool IsSameStorage(IStateStorage other) =>
        storage.Equals(other)
        || (storage.GetType() == other.GetType()
            && (storage is FileStorage ? storage.Locate(storageKey) == other.Locate(storageKey) : Fields.Of(storage).SequenceEqual(Fields.Of(other))));
}
