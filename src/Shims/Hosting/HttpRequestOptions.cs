using System.Diagnostics.CodeAnalysis;

namespace Inheriteds;

internal readonly record struct HttpRequestOptionsKey<T>(string Key);

/// <summary>On .NET too, a request's options are its properties.</summary>
internal readonly struct HttpRequestOptions(IDictionary<string, object?> properties)
{
    public void Set<T>(HttpRequestOptionsKey<T> key, T value) => properties[key.Key] = value;

    public bool TryGetValue<T>(HttpRequestOptionsKey<T> key, [MaybeNullWhen(false)] out T value)
    {
        (var isFound, value) = properties.TryGetValue(key.Key, out var stored) && stored is T typed ? (true, typed) : (false, default);
        return isFound;
    }
}

internal static class HttpShims
{
    extension(HttpRequestMessage request)
    {
        public HttpRequestOptions Options => new(request.Properties);
    }
}
