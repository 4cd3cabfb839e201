using System.Runtime.CompilerServices;
using System.Text;
using Inheriteds.Reactive.Persistence;
using Microsoft.JSInterop;

namespace Inheriteds.Reactive.Blazor;

/// <summary>
/// The browser's localStorage or sessionStorage, from an interactive page on Server or WebAssembly. It loads its own script.
/// A provider that is kept in localStorage follows what other tabs save there.
/// </summary>
public sealed class WebStorage : IWatchableStorage
{
    private const string TooEarly = "The browser's storage cannot be reached until the page is interactive. Keep the value in a PersistedProvider, which waits for that.";

    // One instance for a page, so that a provider can wait for the last save of the one before it.
    private static readonly ConditionalWeakTable<IJSRuntime, WebStorage> LocalByRuntime = [];
    private static readonly ConditionalWeakTable<IJSRuntime, WebStorage> SessionByRuntime = [];

    private readonly ScriptModule _script;
    private readonly string _area;

    private WebStorage(IJSRuntime js, string area) => (_script, _area) = (new(js, "storage.js", TooEarly), area);

    private enum Answer : byte
    {
        Absent,
        Stored,
        Failed,
    }

    /// <summary>The page's localStorage, which all tabs of the site share, and which outlasts them.</summary>
    public static WebStorage Local(IJSRuntime js) => LocalByRuntime.GetValue(js, static js => new(js, "localStorage"));

    /// <summary>The page's sessionStorage, which is one tab's own, and outlasts a reload.</summary>
    public static WebStorage Session(IJSRuntime js) => SessionByRuntime.GetValue(js, static js => new(js, "sessionStorage"));

    /// <inheritdoc/>
    public string Locate(string key) => $"{_area}[{key}]";

    /// <inheritdoc/>
    public async Task<Stream?> OpenAsync(string key)
    {
        var answer = await WhileConnected(_script.ReadAsync(_area, key)).ConfigureAwait(false);
        return (Answer)answer[0] switch
        {
            Answer.Absent => null,
            Answer.Stored => new MemoryStream(answer, 1, answer.Length - 1, writable: false),
            _ => throw Refusal(Encoding.UTF8.GetString(answer.AsSpan(1))),
        };
    }

    /// <inheritdoc/>
    public Task WriteAsync(string key, ReadOnlyMemory<byte> content) => ChangeAsync("write", key, content.ToArray());

    /// <inheritdoc/>
    public async Task<string> SetAsideAsync(string key)
    {
        var aside = $"{key}.{Guid.NewGuid():N}.kept";
        await ChangeAsync("move", key, aside).ConfigureAwait(false);
        return Locate(aside);
    }

    /// <inheritdoc/>
    public IDisposable Watch(string key, Action onChanged)
    {
        ArgumentNullException.ThrowIfNull(onChanged);
        return new ScriptWatcher(_script, onChanged, _area, key);
    }

    private static async Task<TAnswer> WhileConnected<TAnswer>(Task<TAnswer> call)
    {
        try
        {
            return await call.ConfigureAwait(false);
        }
        catch (JSDisconnectedException)
        {
            // Blazor's message is about disposing components, and would mislead.
            throw new IOException("The page has closed or lost its connection, so changes since the last save are lost. A SaveDelay of zero leaves the least unsaved.");
        }
    }

    private async Task ChangeAsync(string function, string key, object argument)
    {
        if (await WhileConnected(_script.CallAsync(function, _area, key, argument)).ConfigureAwait(false) is { } failure)
        {
            throw Refusal(failure);
        }
    }

    private IOException Refusal(string failure) => new(failure == "QuotaExceededError"
        ? $"The browser's {_area} is full. Keep less there, or remove keys that are no longer used."
        : $"The browser forbids this site to use {_area} ({failure}). The visitor can allow site data in its settings.");
}
