using Microsoft.Extensions.DependencyInjection;

namespace Inheriteds.Reactive.Hosting.Http;

/// <summary>A DI scope's services, with its own factory in place of the app's. A typed client is built from these, however it was registered.</summary>
internal sealed class SessionServices(IServiceProvider services) : IKeyedServiceProvider
{
    public object? GetService(Type serviceType) =>
        serviceType == typeof(IHttpClientFactory) || serviceType == typeof(IHttpMessageHandlerFactory)
            ? services.GetService<SessionHttpClientFactory>() ?? throw new InvalidOperationException("WithSession found no store. Call services.AddInheriteds().")
            : services.GetService(serviceType);

    public object? GetKeyedService(Type serviceType, object? serviceKey) => ((IKeyedServiceProvider)services).GetKeyedService(serviceType, serviceKey);

    public object GetRequiredKeyedService(Type serviceType, object? serviceKey) => services.GetRequiredKeyedService(serviceType, serviceKey);
}
