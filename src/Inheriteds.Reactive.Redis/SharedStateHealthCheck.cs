using Inheriteds.Reactive.Redis.Mirroring;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Inheriteds.Reactive.Redis;

/// <summary>Is healthy while every shared provider of a scope, and of those below it, is <see cref="SharedStatus.Connected"/>. It sends nothing to Redis.</summary>
/// <param name="scope">Usually the app's root.</param>
public sealed class SharedStateHealthCheck(InheritedScope scope) : IHealthCheck
{
    private readonly InheritedScope _scope = scope ?? throw new ArgumentNullException(nameof(scope));

    /// <summary>Gives each shared name's status as data, and the registration's failure status if one is not connected.</summary>
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        var statuses = StatusesIn(_scope.Inspect()).Distinct().ToList();
        var troubles = statuses.Where(status => status.Value != SharedStatus.Connected).Select(status => $"\"{status.Key}\" is {status.Value}.").ToList();
        var description = statuses.Count == 0 ? $"Scope \"{_scope.Name}\" has no shared provider." : troubles.Count > 0 ? string.Join(' ', troubles) : null;
        return Task.FromResult(new HealthCheckResult(
            description is null ? HealthStatus.Healthy : context?.Registration?.FailureStatus ?? HealthStatus.Degraded,
            description,
            data: statuses.DistinctBy(status => status.Key).ToDictionary(status => (string)status.Key!, object (status) => status.Value)));
    }

    private static IEnumerable<StatusProvider> StatusesIn(ScopeSnapshot scope) =>
        scope.Providers.Select(each => each.Provider).OfType<StatusProvider>().Concat(scope.Children.SelectMany(StatusesIn));
}
