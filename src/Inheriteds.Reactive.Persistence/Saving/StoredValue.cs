namespace Inheriteds.Reactive.Persistence;

/// <summary>A provider's place in a storage, apart from the value's type. Its loads and saves never overlap, and never wait for a subscriber.</summary>
internal abstract class StoredValue
{
    protected StoredValue(InheritedObjectProvider provider, StorageSlot slot)
    {
        Scope = provider.Scope ?? throw new InvalidOperationException($"Add {provider.Name} to a scope before persisting it.");
        (Slot, Reports) = (slot, new(Scope, provider));
    }

    public InheritedScope Scope { get; }

    public StorageSlot Slot { get; }

    public Reports Reports { get; }

    /// <summary>The last change that put a loaded value into the provider, with its delivery. It tells whether the value went in, and never fails.</summary>
    public abstract Task<bool> Restoring { get; }

    /// <summary>Whether the storage has been read.</summary>
    public abstract bool IsLoaded { get; }

    /// <summary>Calls back whenever there may be something to save, and when the provider ends.</summary>
    public abstract IDisposable Follow(Action onChanged, Action onEnded);

    /// <summary>Restores a value that was handed over, in place of a load. False if there is none, or it is unusable.</summary>
    public abstract bool TakeOver(string? text);

    public abstract string ToText();

    /// <summary>Makes the next load or save read the storage again. Any thread may call it.</summary>
    public abstract void MarkStale();

    public abstract Task LoadAsync();

    public abstract Task SaveAsync();
}
