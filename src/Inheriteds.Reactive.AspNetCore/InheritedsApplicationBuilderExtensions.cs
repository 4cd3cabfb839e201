using Inheriteds.Reactive;
using Inheriteds.Reactive.AspNetCore;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection;

namespace Microsoft.AspNetCore.Builder;

/// <summary>Adds the store to the request pipeline.</summary>
public static class InheritedsApplicationBuilderExtensions
{
    /// <summary>
    /// Makes each request wait until its root is ready: its steps have run, and its stored values are back. If one of them fails, so does the request.
    /// Call it after authentication and authorization, so that the steps know the user.
    /// </summary>
    /// <exception cref="InvalidOperationException"><c>AddInheriteds</c> has not been called.</exception>
    public static IApplicationBuilder UseInheriteds(this IApplicationBuilder app)
    {
        ArgumentNullException.ThrowIfNull(app);
        StoreCheck.Require(app.ApplicationServices);
        return app.Use(next => context => NeedsNoRoot(context.GetEndpoint()) ? next(context) : RunWhenReady(context, next));
    }

    private static async Task RunWhenReady(HttpContext context, RequestDelegate next)
    {
        await context.RequestServices.GetRequiredService<InheritedScope>().WhenReady(context.RequestAborted).ConfigureAwait(false);
        await next(context).ConfigureAwait(false);
    }

    // A file reads no state, and a hub's calls and circuits have DI scopes of their own: a root here would load the user's state for nothing.
    private static bool NeedsNoRoot(Endpoint? endpoint) =>
#if NET9_0_OR_GREATER
        endpoint?.Metadata.GetMetadata<StaticAssets.StaticAssetDescriptor>() is not null ||
#endif
        endpoint?.Metadata.GetMetadata<HubMetadata>() is not null;
}
