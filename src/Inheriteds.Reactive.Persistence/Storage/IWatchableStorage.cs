namespace Inheriteds.Reactive.Persistence;

/// <summary>A storage that can tell when someone else, such as another browser tab, has changed a key. A provider kept in it follows those changes.</summary>
public interface IWatchableStorage : IStateStorage
{
    /// <summary>Starts to call back whenever the key may have changed. The provider then loads it again, and does not save it back.</summary>
    /// <param name="key">The key to watch.</param>
    /// <param name="onChanged">Returns at once, on any thread. A call for bytes that the provider already has costs one read, and changes nothing.</param>
    /// <returns>What ends the watching.</returns>
    IDisposable Watch(string key, Action onChanged);
}
