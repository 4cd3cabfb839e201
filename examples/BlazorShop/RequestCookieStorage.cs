using BlazorShop.Client.Storage;
using Microsoft.JSInterop;

namespace BlazorShop;

/// <summary>Reads cookies from the request, because prerendering can run no script.</summary>
internal sealed class RequestCookieStorage(IJSRuntime js, IHttpContextAccessor http) : CookieStorage(js)
{
    protected override ValueTask<string?> GetText(string key) => http.HttpContext is { } context ? new(context.Request.Cookies[key]) : base.GetText(key);
}
