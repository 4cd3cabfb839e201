using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using Inheriteds.Reactive.AspNetCore;
using Inheriteds.Reactive.AspNetCore.Streaming;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

namespace Microsoft.AspNetCore.Builder;

/// <summary>Sends state to clients.</summary>
public static class InheritedsEndpointRouteBuilderExtensions
{
    private const string NotAsync = "MapState only lists the values, and cannot await. Await before calling it, or in a step of AddInheriteds.";

    /// <summary>
    /// Maps a read-only stream of server-sent events with the named values, as the calling user's root sees them.
    /// The first event has them all, and each later one has those that changed together. A slow client skips to the latest.
    /// </summary>
    /// <param name="endpoints">The app, or a group of its routes.</param>
    /// <param name="pattern">The route.</param>
    /// <param name="expose">Names the values. Nothing else is sent.</param>
    /// <returns>The endpoint, for conventions such as <c>RequireAuthorization</c>.</returns>
    public static IEndpointConventionBuilder MapState(this IEndpointRouteBuilder endpoints, [StringSyntax("Route")] string pattern, Action<StateEndpointBuilder> expose)
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        ArgumentNullException.ThrowIfNull(expose);
        var services = endpoints.ServiceProvider;
        StoreCheck.Require(services);
        var state = new StateEndpointBuilder(services.GetRequiredService<IOptions<Http.Json.JsonOptions>>().Value.SerializerOptions);
        expose(state);
        var endpoint = new StateEndpoint(
            state.Build(), state.Heartbeat, services.GetService<TimeProvider>() ?? TimeProvider.System, services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping);
        return endpoints.MapGet(pattern, endpoint.ServeAsync).DisableRequestTimeout();
    }

    /// <summary>Not to be called: it makes an async lambda a compile-time error.</summary>
    [Obsolete(NotAsync, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static IEndpointConventionBuilder MapState<T>(this IEndpointRouteBuilder endpoints, string pattern, Func<StateEndpointBuilder, T> expose)
        where T : Task =>
        throw new InvalidOperationException(NotAsync);
}
