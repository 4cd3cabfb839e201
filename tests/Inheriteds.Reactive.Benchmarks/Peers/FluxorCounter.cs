using Fluxor;
using Microsoft.Extensions.DependencyInjection;

namespace Inheriteds.Reactive.Benchmarks;

[FeatureState]
public sealed record FluxorCount(int Value, int Other)
{
    public FluxorCount()
        : this(0, 0)
    {
    }
}

public sealed class FluxorCounter
{
    private readonly IDispatcher _dispatcher;

    public FluxorCounter()
    {
        var services = new ServiceCollection().AddFluxor(options => options.ScanAssemblies(typeof(FluxorCounter).Assembly)).BuildServiceProvider();
        services.GetRequiredService<IStore>().InitializeAsync().GetAwaiter().GetResult();
        _dispatcher = services.GetRequiredService<IDispatcher>();
        Services = services;
    }

    public IServiceProvider Services { get; }

    [ReducerMethod(typeof(Increment))]
    public static FluxorCount Reduce(FluxorCount state) => state with { Value = state.Value + 1 };

    public void Dispatch() => _dispatcher.Dispatch(Increment.Instance);

    public sealed class Increment
    {
        public static Increment Instance { get; } = new();
    }
}
