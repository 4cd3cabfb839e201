using Inheriteds.Reactive.Hosting.SetUp;
using Microsoft.Extensions.DependencyInjection;

namespace Inheriteds.Reactive.Hosting;

/// <summary>
/// Says what the app, and each of its users, is provided with. Steps run in the order they were added. From the first async one on,
/// each step waits for the steps and restores before it, and the root's <see cref="InheritedScope.WhenReady"/> waits for them all.
/// </summary>
public sealed class InheritedsBuilder
{
    private readonly IServiceCollection _services;

    internal InheritedsBuilder(IServiceCollection services) => _services = services;

    /// <summary>Adds app-wide providers, once: when the host starts, or else when the store is first used. It gets the app's root and the singleton services.</summary>
    public InheritedsBuilder App(Action<InheritedScope, IServiceProvider> provide) => Add(Step.Of(isAppWide: true, provide));

    /// <summary>Adds app-wide providers, once, with a step that awaits. The host starts its services when the task has ended, and not at all if it fails.</summary>
    public InheritedsBuilder App(Func<InheritedScope, IServiceProvider, Task> provide) => Add(Step.Of(isAppWide: true, provide));

    /// <summary>Adds one user's providers, for each request or circuit. It gets that user's root, which sees the app-wide providers, and services.</summary>
    public InheritedsBuilder Session(Action<InheritedScope, IServiceProvider> provide) => Add(Step.Of(isAppWide: false, provide));

    /// <summary>Adds one user's providers with a step that awaits. The root is ready when the task has ended.</summary>
    public InheritedsBuilder Session(Func<InheritedScope, IServiceProvider, Task> provide) => Add(Step.Of(isAppWide: false, provide));

    /// <summary>Sets the options of every root. The last call wins.</summary>
    public InheritedsBuilder UseOptions(InheritedScopeOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        _services.AddSingleton(options);
        return this;
    }

    private InheritedsBuilder Add(Step step)
    {
        _services.AddSingleton(step);
        return this;
    }
}
