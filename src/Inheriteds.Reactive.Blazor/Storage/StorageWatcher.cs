using Microsoft.JSInterop;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Passes on the browser's word that another tab has changed a key.</summary>
internal sealed class StorageWatcher : IDisposable
{
    private readonly StorageScript _script;
    private readonly Action _onChanged;
    private readonly DotNetObjectReference<StorageWatcher> _reference;
    private readonly string _id = Guid.NewGuid().ToString("N");
    private readonly Task _started;

    public StorageWatcher(StorageScript script, string area, string key, Action onChanged)
    {
        (_script, _onChanged, _reference) = (script, onChanged, DotNetObjectReference.Create(this));
        _started = TryCallAsync("watch", area, key, _id, _reference);
    }

    [JSInvokable]
    public void OnChanged() => _onChanged();

    public void Dispose() => _ = StopAsync();

    private async Task StopAsync()
    {
        await _started.ConfigureAwait(false);
        await TryCallAsync("unwatch", _id).ConfigureAwait(false);
        _reference.Dispose();
    }

    private async Task TryCallAsync(string function, params object[] arguments)
    {
        try
        {
            await _script.CallAsync(function, arguments).ConfigureAwait(false);
        }
        catch (Exception cause) when (cause is JSException or JSDisconnectedException or InvalidOperationException or OperationCanceledException)
        {
            // The page is not there yet, or any more. A load meets the same failure, and reports it.
        }
    }
}
