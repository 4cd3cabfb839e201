using Microsoft.JSInterop;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Calls <c>storage.js</c>, which it imports on first use.</summary>
internal sealed class StorageScript(IJSRuntime js)
{
    private const string Path = "./_content/Inheriteds.Reactive.Blazor/storage.js";

    // Far more than a browser keeps for a site.
    private const long MostBytes = 256 << 20;

    private readonly object _sync = new();
    private Task<IJSObjectReference>? _module;

    /// <summary>Calls a function that answers with the name of its error, if it had one.</summary>
    public async Task<string?> CallAsync(string function, params object[] arguments)
    {
        var module = await Module().ConfigureAwait(false);
        return await module.InvokeAsync<string?>(function, arguments).ConfigureAwait(false);
    }

    public async Task<byte[]> ReadAsync(string area, string key)
    {
        var module = await Module().ConfigureAwait(false);
        var answer = await module.InvokeAsync<IJSStreamReference>("read", area, key).ConfigureAwait(false);
        await using (answer.ConfigureAwait(false))
        {
            using var stream = await answer.OpenReadStreamAsync(MostBytes).ConfigureAwait(false);
            var bytes = new byte[answer.Length];
            await stream.ReadExactlyAsync(bytes).ConfigureAwait(false);
            return bytes;
        }
    }

    private Task<IJSObjectReference> Module()
    {
        lock (_sync)
        {
            return _module = _module is null or { IsFaulted: true } or { IsCanceled: true } ? ImportAsync() : _module;
        }
    }

    private async Task<IJSObjectReference> ImportAsync()
    {
        try
        {
            return await js.InvokeAsync<IJSObjectReference>("import", Path).ConfigureAwait(false);
        }
        catch (InvalidOperationException cause)
        {
            throw new InvalidOperationException(
                "The browser's storage cannot be reached until the page is interactive. Keep the value in a PersistedProvider, which waits for that.", cause);
        }
    }
}
