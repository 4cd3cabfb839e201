using Inheriteds.Reactive.Hosting.SetUp;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Http;

namespace Inheriteds.Reactive.Hosting.Http;

/// <summary>Warns of a handler that injects <see cref="InheritedScope"/>, which looks right and gives it a root that is nobody's.</summary>
internal sealed class HandlerScopeCheck : IHttpMessageHandlerBuilderFilter
{
    public Action<HttpMessageHandlerBuilder> Configure(Action<HttpMessageHandlerBuilder> next) => builder =>
    {
        next(builder);
        if (builder.AdditionalHandlers.Count > 0 && builder.Services.GetService<Session>() is { Root: not null })
        {
            Log.Of(builder.Services)?.RootInHandler(builder.Name);
        }
    };
}
