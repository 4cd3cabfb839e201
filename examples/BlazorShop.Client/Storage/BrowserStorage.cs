using System.Text;
using Inheriteds.Reactive.Persistence;

namespace BlazorShop.Client.Storage;

/// <summary>A place in the browser that keeps text by key.</summary>
public abstract class BrowserStorage(string name) : IStateStorage
{
    public string Locate(string key) => $"{name}[{key}]";

    public async Task<Stream?> OpenAsync(string key) => await GetText(key) is { } text ? new MemoryStream(Encoding.UTF8.GetBytes(text)) : null;

    public async Task WriteAsync(string key, ReadOnlyMemory<byte> content) => await SetText(key, Encoding.UTF8.GetString(content.Span));

    public async Task<string> SetAsideAsync(string key)
    {
        var aside = $"{key}.{Guid.NewGuid():N}.kept";
        await SetText(aside, await GetText(key));
        await SetText(key, null);
        return Locate(aside);
    }

    protected abstract ValueTask<string?> GetText(string key);

    /// <summary>Stores the text, or removes the key if it is null.</summary>
    protected abstract ValueTask SetText(string key, string? text);
}
