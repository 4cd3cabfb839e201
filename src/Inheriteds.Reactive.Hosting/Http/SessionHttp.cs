using Inheriteds.Reactive.Hosting.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Inheriteds.Reactive.Hosting;

/// <summary>Leads a <see cref="DelegatingHandler"/>, which is pooled in a DI scope of its own, to the root of the user who is calling.</summary>
public static class SessionHttp
{
    /// <summary>Makes the typed client <typeparamref name="TClient"/> belong to the request or circuit that it is injected into.</summary>
    /// <typeparam name="TClient">The type that is injected: for <c>AddHttpClient&lt;IShop, Shop&gt;</c>, the interface.</typeparam>
    /// <exception cref="InvalidOperationException">No such typed client has been registered.</exception>
    public static IHttpClientBuilder WithSession<TClient>(this IHttpClientBuilder builder)
        where TClient : class
    {
        ArgumentNullException.ThrowIfNull(builder);
        var typed = builder.Services.LastOrDefault(service => service.ServiceType == typeof(TClient) && !service.IsKeyedService);
        if (typed is not { ImplementationFactory: { } create, Lifetime: not ServiceLifetime.Singleton })
        {
            throw new InvalidOperationException(
                $"{typeof(TClient).Name} is not a typed HTTP client. Call WithSession after AddHttpClient<{typeof(TClient).Name}>(), with the type that is injected.");
        }

        builder.Services[builder.Services.IndexOf(typed)] = new(typeof(TClient), services => create(new SessionServices(services)), typed.Lifetime);
        return builder;
    }

    /// <summary>The root of the user whose client sends this request.</summary>
    /// <exception cref="InvalidOperationException">The client is no user's.</exception>
    public static InheritedScope GetSession(this HttpRequestMessage request) => request.FindSession() ?? throw new InvalidOperationException(
        "This request comes from an HttpClient that is no user's. Add WithSession<TClient>() to the typed client, or create the client with " +
        "SessionHttpClientFactory. If workers use this handler too, call FindSession().");

    /// <summary>The root of the user whose client sends this request, or null if the client is no user's.</summary>
    public static InheritedScope? FindSession(this HttpRequestMessage request)
    {
        ArgumentNullException.ThrowIfNull(request);
        return request.Options.TryGetValue(SessionHandler.Key, out var session) ? session() : null;
    }
}
