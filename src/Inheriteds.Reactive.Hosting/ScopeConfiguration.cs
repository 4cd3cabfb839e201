using System.Diagnostics.CodeAnalysis;
using System.Reactive.Disposables;
using System.Reactive.Linq;
using Microsoft.Extensions.Options;

namespace Inheriteds.Reactive.Hosting;

/// <summary>Feeds providers from configuration.</summary>
public static class ScopeConfiguration
{
    /// <summary>Provides the monitor's options, read-only, and follows each reload.</summary>
    /// <param name="scope">The provider's owner.</param>
    /// <param name="monitor">Where the options come from.</param>
    /// <param name="name">The name of named options, which is also the provider's key.</param>
    public static InheritedDataProvider<T> ProvideOptions<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] T>(
        this InheritedScope scope, IOptionsMonitor<T> monitor, string? name = null)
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
        return scope.ProvideData(monitor.Get(name), new() { Key = name, Dependencies = [ProviderDependency.On(reloads, (T _, bool _) => monitor.Get(name))] });
    }
}
