using Microsoft.JSInterop;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Calls one of this package's scripts, which it imports on first use.</summary>
/// <param name="js">The page's.</param>
/// <param name="file">The script's name.</param>
/// <param name="tooEarly">What to say when the page is not interactive yet.</param>
internal sealed class ScriptModule(IJSRuntime js, string file, string? tooEarly = null)
{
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

    /// <summary>Calls the script's <c>read</c>, which answers with bytes.</summary>
    public async Task<byte[]> ReadAsync(params object[] arguments)
    {
        var module = await Module().ConfigureAwait(false);
        var answer = await module.InvokeAsync<IJSStreamReference>("read", arguments).ConfigureAwait(false);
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
            return await js.InvokeAsync<IJSObjectReference>("import", $"./_content/Inheriteds.Reactive.Blazor/{file}").ConfigureAwait(false);
        }
        catch (InvalidOperationException cause) when (tooEarly is not null)
        {
            throw new InvalidOperationException(tooEarly, cause);
        }
    }
}
