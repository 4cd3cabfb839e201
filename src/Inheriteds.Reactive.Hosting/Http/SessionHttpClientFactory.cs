using Inheriteds.Reactive.Hosting.Http;
using Inheriteds.Reactive.Hosting.SetUp;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Http;
using Microsoft.Extensions.Options;

namespace Inheriteds.Reactive.Hosting;

/// <summary>
/// A scoped <see cref="IHttpClientFactory"/>. Its clients use the app's pooled handlers and settings, and tell the handlers whose they are:
/// see <see cref="SessionHttp.GetSession"/>. The root travels with the client, so it does not matter which thread or flow sends.
/// </summary>
public sealed class SessionHttpClientFactory : IHttpClientFactory, IHttpMessageHandlerFactory
{
    private readonly IServiceProvider _services;
    private readonly Session _session;

    internal SessionHttpClientFactory(IServiceProvider services) => (_services, _session) = (services, services.GetRequiredService<Session>());

    /// <summary>Creates this user's client, as <c>AddHttpClient</c> has configured that name.</summary>
    public HttpClient CreateClient(string name)
    {
        var client = new HttpClient(((IHttpMessageHandlerFactory)this).CreateHandler(name), disposeHandler: false);
        foreach (var configure in _services.GetRequiredService<IOptionsMonitor<HttpClientFactoryOptions>>().Get(name).HttpClientActions)
        {
            configure(client);
        }

        return client;
    }

    HttpMessageHandler IHttpMessageHandlerFactory.CreateHandler(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        var pool = _services.GetService<IHttpMessageHandlerFactory>()
            ?? throw new InvalidOperationException($"No HTTP client is registered. Call services.AddHttpClient(\"{name}\").");
        return new SessionHandler(() => _session.Root ?? _services.GetRequiredService<InheritedScope>(), pool.CreateHandler(name));
    }
}
