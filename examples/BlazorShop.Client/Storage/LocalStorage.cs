using System.Text;
using Inheriteds.Reactive.Persistence;
using Microsoft.JSInterop;

namespace BlazorShop.Client.Storage;

/// <summary>The browser's localStorage, from Server or WebAssembly.</summary>
internal sealed class LocalStorage(IJSRuntime js) : IStateStorage
{
    public string Locate(string key) => $"localStorage[{key}]";

    public async Task<Stream?> OpenAsync(string key) => await Get(key) is { } text ? new MemoryStream(Encoding.UTF8.GetBytes(text)) : null;

    public Task WriteAsync(string key, ReadOnlyMemory<byte> content) => Set(key, Encoding.UTF8.GetString(content.Span));

    public async Task<string> SetAsideAsync(string key)
    {
        var aside = $"{key}.{Guid.NewGuid():N}.kept";
        await Set(aside, await Get(key));
        await js.InvokeVoidAsync("localStorage.removeItem", key);
        return Locate(aside);
    }

    private ValueTask<string?> Get(string key) => js.InvokeAsync<string?>("localStorage.getItem", key);

    private Task Set(string key, string? text) => js.InvokeVoidAsync("localStorage.setItem", key, text).AsTask();
}
