using Microsoft.JSInterop;

namespace BlazorShop.Client.Storage;

/// <summary>The browser's cookies, for small values that prerendering needs.</summary>
public class CookieStorage(IJSRuntime js) : BrowserStorage("cookies")
{
    protected override ValueTask<string?> GetText(string key) => js.InvokeAsync<string?>("getCookie", key);

    protected override ValueTask SetText(string key, string? text) => js.InvokeVoidAsync("setCookie", key, text);
}
