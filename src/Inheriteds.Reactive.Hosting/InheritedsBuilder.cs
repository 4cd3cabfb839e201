using Microsoft.Extensions.DependencyInjection;

namespace Inheriteds.Reactive.Hosting;

/// <summary>Says what the app, and each of its users, is provided with. Steps run in the order they were added.</summary>
public sealed class InheritedsBuilder
{
    private readonly IServiceCollection _services;

    internal InheritedsBuilder(IServiceCollection services) => _services = services;

    /// <summary>Adds app-wide providers, once: when the host starts, or else when the store is first used. It gets the app's root and the singleton services.</summary>
    public InheritedsBuilder App(Action<InheritedScope, IServiceProvider> provide) => Add(isAppWide: true, provide);

    /// <summary>Adds one user's providers, for each request or circuit. It gets that user's root, which sees the app-wide providers, and services.</summary>
    public InheritedsBuilder Session(Action<InheritedScope, IServiceProvider> provide) => Add(isAppWide: false, provide);

    /// <summary>Sets the options of every root. The last call wins.</summary>
    public InheritedsBuilder UseOptions(InheritedScopeOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        _services.AddSingleton(options);
        return this;
    }

    private InheritedsBuilder Add(bool isAppWide, Action<InheritedScope, IServiceProvider> provide)
    {
        ArgumentNullException.ThrowIfNull(provide);
        _services.AddSingleton(new Roots.Step(isAppWide, provide));
        return this;
    }
}
