using Fluxor;
using Microsoft.Extensions.DependencyInjection;
using R3;
using Reactive.Bindings;

namespace Inheriteds.Reactive.Benchmarks;

/// <summary>Adds one to a counter that has one subscriber.</summary>
public class AtomicUpdate
{
    private readonly object _lock = new();
    private readonly InheritedScope _scope = new();
    private readonly System.Reactive.Subjects.BehaviorSubject<int> _subject = new(0);
    private readonly SynchronizedReactiveProperty<int> _r3 = new(0);
    private readonly ReactivePropertySlim<int> _slim = new(0);
    private InheritedProvider<int> _provider;
    private FluxorCounter _fluxor;
    private int _written;
    private int _seen;

    [GlobalSetup]
    public void Setup()
    {
        _provider = _scope.Provide(0);
        _provider.Subscribe(See);
        _subject.Subscribe(See);
        _r3.Subscribe(See);
        _slim.Subscribe(See);
        _fluxor = new FluxorCounter();
        var state = _fluxor.Services.GetRequiredService<IState<FluxorCount>>();
        state.StateChanged += (_, _) => See(state.Value.Value);
    }

    [Benchmark(Baseline = true)]
    public void RxBehindALock()
    {
        lock (_lock)
        {
            _subject.OnNext(_subject.Value + 1);
        }

        Verify();
    }

    [Benchmark]
    public void Ours()
    {
        _provider.Update(count => count + 1);
        Verify();
    }

    [Benchmark]
    public void OursByType()
    {
        _scope.Update<int>(count => count + 1);
        Verify();
    }

    [Benchmark]
    public void R3PlainSet()
    {
        _r3.Value = _written + 1;
        Verify();
    }

    [Benchmark]
    public void ReactivePropertyUnsafe()
    {
        _slim.Value++;
        Verify();
    }

    [Benchmark]
    public void FluxorDispatch()
    {
        _fluxor.Dispatch();
        Verify();
    }

    private void See(int value) => _seen = value;

    private void Verify() => Check.That(_seen, ++_written);
}
