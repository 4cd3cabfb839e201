using System.ComponentModel;

namespace Inheriteds.Reactive.Client;

/// <summary>Provides a server's state.</summary>
public static class ScopeRemote
{
    private const string NotAsync = "ProvideRemote only lists the values, and cannot await. Await before calling it.";

    /// <summary>
    /// Provides, read-only, values that a server sends with <c>MapState</c>. They share one connection, which is made again whenever it is lost.
    /// What changed together on the server is one change here. Failures go to the scope's <see cref="InheritedScope.Errors"/>.
    /// </summary>
    /// <param name="scope">The providers' owner.</param>
    /// <param name="http">Sends the request, with the user's credentials. It is not disposed.</param>
    /// <param name="url">The endpoint, absolute or relative to the client's base address.</param>
    /// <param name="follow">Names the values.</param>
    public static RemoteState ProvideRemote(this InheritedScope scope, HttpClient http, string url, Action<RemoteStateBuilder> follow)
    {
        ArgumentNullException.ThrowIfNull(scope);
        ArgumentNullException.ThrowIfNull(http);
        ArgumentNullException.ThrowIfNull(url);
        ArgumentNullException.ThrowIfNull(follow);
        if (http.BaseAddress is null && !(Uri.TryCreate(url, UriKind.Absolute, out var absolute) && !absolute.IsFile))
        {
            throw new ArgumentException($"\"{url}\" is relative, and the client has no BaseAddress. Set that, or give the whole address.", nameof(url));
        }

        var settings = new RemoteStateBuilder();
        follow(settings);
        return new RemoteState(scope, http, url, settings);
    }

    /// <summary>Not to be called: it makes an async lambda a compile-time error.</summary>
    [Obsolete(NotAsync, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static RemoteState ProvideRemote<T>(this InheritedScope scope, HttpClient http, string url, Func<RemoteStateBuilder, T> follow)
        where T : Task =>
        throw new InvalidOperationException(NotAsync);
}
