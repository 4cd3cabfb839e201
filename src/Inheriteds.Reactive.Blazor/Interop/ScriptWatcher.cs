using Microsoft.JSInterop;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Passes on a script's word that something has happened, from its <c>watch</c> to its <c>unwatch</c>.</summary>
internal sealed class ScriptWatcher : IDisposable
{
    private readonly ScriptModule _script;
    private readonly Action _onChanged;
    private readonly DotNetObjectReference<ScriptWatcher> _reference;
    private readonly string _id = Guid.NewGuid().ToString("N");
    private readonly Task _started;

    public ScriptWatcher(ScriptModule script, Action onChanged, params object[] what)
    {
        (_script, _onChanged, _reference) = (script, onChanged, DotNetObjectReference.Create(this));
        _started = TryCallAsync("watch", [.. what, _id, _reference]);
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
            // The page is not there yet, or any more.
        }
    }
}
