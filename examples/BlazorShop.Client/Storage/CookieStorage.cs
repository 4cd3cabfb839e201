using System.Text;
using Inheriteds.Reactive.Persistence;
using Microsoft.JSInterop;

namespace BlazorShop.Client.Storage;

/// <summary>The browser's cookies, for small values that prerendering needs.</summary>
public class CookieStorage(IJSRuntime js) : IStateStorage
{
    public string Locate(string key) => $"cookies[{key}]";

    public async Task<Stream?> OpenAsync(string key) => await GetText(key) is { } text ? new MemoryStream(Encoding.UTF8.GetBytes(text)) : null;

    public async Task WriteAsync(string key, ReadOnlyMemory<byte> content) => await SetText(key, Encoding.UTF8.GetString(content.Span));

    public async Task<string> SetAsideAsync(string key)
    {
        var aside = $"{key}.{Guid.NewGuid():N}.kept";
        await SetText(aside, await GetText(key));
        await SetText(key, null);
        return Locate(aside);
    }

    protected virtual ValueTask<string?> GetText(string key) => js.InvokeAsync<string?>("getCookie", key);

    /// <summary>Stores the text, or removes the key if it is null.</summary>
    private ValueTask SetText(string key, string? text) => js.InvokeVoidAsync("setCookie", key, text);
}
