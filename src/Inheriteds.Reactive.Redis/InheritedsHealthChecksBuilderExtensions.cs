using Inheriteds.Reactive.Hosting;
using Inheriteds.Reactive.Redis;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds the health check of shared state.</summary>
public static class InheritedsHealthChecksBuilderExtensions
{
    /// <summary>Adds a <see cref="SharedStateHealthCheck"/> of the app-wide scope that <c>AddInheriteds</c> sets up.</summary>
    /// <param name="builder">What <c>AddHealthChecks</c> gave.</param>
    /// <param name="name">The check's name.</param>
    /// <param name="failureStatus">Degraded by default: reads still work, and an outage of Redis would otherwise take every server out of the load balancer.</param>
    /// <param name="tags">For choosing among checks.</param>
    public static IHealthChecksBuilder AddSharedState(
        this IHealthChecksBuilder builder, string name = "shared-state", HealthStatus failureStatus = HealthStatus.Degraded, IEnumerable<string>? tags = null)
    {
        ArgumentNullException.ThrowIfNull(builder);
        return builder.Add(new(name, services => new SharedStateHealthCheck(services.GetRequiredService<AppScope>().Scope), failureStatus, tags));
    }
}
