using System.ComponentModel;
using Inheriteds.Reactive;
using Inheriteds.Reactive.Hosting;
using Inheriteds.Reactive.Hosting.Http;
using Inheriteds.Reactive.Hosting.SetUp;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Http;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds the store to a container.</summary>
public static class InheritedsServiceCollectionExtensions
{
    private const string NotAsync = "AddInheriteds only lists the steps, and cannot await. Await inside a step: store.App(async (app, services) => ...).";

    /// <summary>
    /// Registers <see cref="AppScope"/> as a singleton, and <see cref="InheritedScope"/> as a scoped service: a root for each request
    /// or circuit, with the app-wide providers bridged in. Calling it again adds to the set-up.
    /// </summary>
    public static IServiceCollection AddInheriteds(this IServiceCollection services, Action<InheritedsBuilder>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(services);
        if (!services.Any(service => service.ServiceType == typeof(SetUpGuard<AppScope>)))
        {
            Register(services);
        }

        configure?.Invoke(new InheritedsBuilder(services));
        return services;
    }

    /// <summary>Not to be called: it makes an async lambda a compile-time error.</summary>
    [Obsolete(NotAsync, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static IServiceCollection AddInheriteds<T>(this IServiceCollection services, Func<InheritedsBuilder, T> configure)
        where T : Task =>
        throw new InvalidOperationException(NotAsync);

    private static void Register(IServiceCollection services)
    {
        services.AddSingleton(_ => new SetUpGuard<AppScope>());
        services.TryAddSingleton(provider => provider.GetRequiredService<SetUpGuard<AppScope>>().Run(() => new AppScope(Roots.CreateApp(provider))));
        services.AddScoped(_ => new SetUpGuard<InheritedScope>());
        services.TryAddScoped(provider => provider.GetRequiredService<SetUpGuard<InheritedScope>>().Run(
            () => Roots.CreateSession(provider, provider.GetRequiredService<AppScope>().SetUp)));
        services.AddScoped(_ => new Session());
        services.AddTransient(_ => new RootDisposer());
        services.AddScoped(provider => new SessionHttpClientFactory(provider));
        services.AddSingleton<IHttpMessageHandlerBuilderFilter>(_ => new HandlerScopeCheck());

        // First, so that it also precedes the other services' own StartingAsync.
        services.Insert(0, ServiceDescriptor.Singleton<IHostedService, AppStarter>(provider => new AppStarter(provider.GetRequiredService<AppScope>())));
    }
}
