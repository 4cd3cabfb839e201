using Microsoft.JSInterop;

namespace BlazorShop.Client.Storage;

/// <summary>The browser's localStorage, from an interactive page on Server or WebAssembly.</summary>
public sealed class LocalStorage(IJSRuntime js) : BrowserStorage("localStorage")
{
    protected override ValueTask<string?> GetText(string key) => js.InvokeAsync<string?>("localStorage.getItem", key);

    protected override ValueTask SetText(string key, string? text) =>
        text is null ? js.InvokeVoidAsync("localStorage.removeItem", key) : js.InvokeVoidAsync("localStorage.setItem", key, text);
}
