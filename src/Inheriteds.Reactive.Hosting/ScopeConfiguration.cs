using System.Diagnostics.CodeAnalysis;
using System.Reactive.Disposables;
using System.Reactive.Linq;
using System.Runtime.InteropServices;
using Microsoft.Extensions.Options;

namespace Inheriteds.Reactive.Hosting;

/// <summary>Feeds providers from configuration.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their required parameters.")]
public static class ScopeConfiguration
{
    /// <summary>Provides the monitor's options, read-only, and follows each reload.</summary>
    /// <param name="scope">The provider's owner.</param>
    /// <param name="monitor">Where the options come from.</param>
    /// <param name="name">The name of named options, which is also the provider's key. The default name is no name, and gives no key.</param>
    public static InheritedDataProvider<T> ProvideOptions<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] T>(
        this InheritedScope scope, IOptionsMonitor<T> monitor, string? name = null)
        where T : notnull =>
        scope.ProvideOptions(monitor, name, comparer: null);

    /// <summary>Provides the monitor's options, read-only, and follows each reload that changes them.</summary>
    /// <param name="scope">The provider's owner.</param>
    /// <param name="monitor">Where the options come from.</param>
    /// <param name="name">The name of named options, which is also the provider's key. The default name is no name, and gives no key.</param>
    /// <param name="comparer">Decides whether a reload is a change. Null is the root's default.</param>
    public static InheritedDataProvider<T> ProvideOptions<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] T>(
        this InheritedScope scope, IOptionsMonitor<T> monitor, [Optional] string? name, IEqualityComparer<T>? comparer)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(monitor);

        // A reload only says "look again", so two that race cannot leave the older value in place.
        var reloads = Observable.Create<bool>(observer =>
        {
            var subscription = monitor.OnChange((_, changed) =>
            {
                if ((changed ?? Options.DefaultName) == (name ?? Options.DefaultName))
                {
                    observer.OnNext(true);
                }
            });
            observer.OnNext(true);
            return subscription ?? Disposable.Empty;
        });
        return scope.ProvideData(monitor.Get(name), new()
        {
            Key = name == Options.DefaultName ? null : name,
            Comparer = comparer,
            Dependencies = [ProviderDependency.On(reloads, (T _, bool _) => monitor.Get(name))],
        });
    }
}
