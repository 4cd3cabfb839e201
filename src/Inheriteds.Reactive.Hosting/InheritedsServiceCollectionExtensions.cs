using Inheriteds.Reactive;
using Inheriteds.Reactive.Hosting;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds the store to a container.</summary>
public static class InheritedsServiceCollectionExtensions
{
    /// <summary>
    /// Registers <see cref="AppScope"/> as a singleton, and <see cref="InheritedScope"/> as a scoped service: a root for each request
    /// or circuit, with the app-wide providers bridged in. Calling it again adds to the set-up.
    /// </summary>
    public static IServiceCollection AddInheriteds(this IServiceCollection services, Action<InheritedsBuilder>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(services);
        services.TryAddSingleton(_ => new SetUpGuard<AppScope>());
        services.TryAddSingleton(provider => provider.GetRequiredService<SetUpGuard<AppScope>>().Run(() => new AppScope(Roots.CreateApp(provider))));
        services.AddHostedService(provider => new AppStarter(provider.GetRequiredService<AppScope>()));
        services.TryAddScoped(_ => new SetUpGuard<InheritedScope>());
        services.TryAddScoped(provider => provider.GetRequiredService<SetUpGuard<InheritedScope>>().Run(() => Roots.CreateSession(provider)));
        configure?.Invoke(new InheritedsBuilder(services));
        return services;
    }
}
