using Inheriteds.Reactive.Hosting.SetUp;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Http;
using Microsoft.Extensions.Options;

namespace Inheriteds.Reactive.Hosting.Http;

/// <summary>Warns of a handler that injects <see cref="InheritedScope"/>, which looks right and gives it a root that is nobody's.</summary>
internal sealed class HandlerScopeCheck : IHttpMessageHandlerBuilderFilter
{
    public Action<HttpMessageHandlerBuilder> Configure(Action<HttpMessageHandlerBuilder> next) => builder =>
    {
        next(builder);
        if (HasScope(builder) && builder.Services.GetService<Session>() is { Root: not null })
        {
            Log.Of(builder.Services)?.RootInHandler(builder.Name);
        }
    };

    private static bool HasScope(HttpMessageHandlerBuilder builder) =>
        !builder.Services.GetRequiredService<IOptionsMonitor<HttpClientFactoryOptions>>().Get(builder.Name).SuppressHandlerScope;
}
