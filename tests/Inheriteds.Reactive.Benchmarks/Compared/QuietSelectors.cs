using System.Reactive.Linq;
using Fluxor;
using Microsoft.Extensions.DependencyInjection;
using R3;

namespace Inheriteds.Reactive.Benchmarks;

/// <summary>One write under many selectors of a field that it leaves alone.</summary>
public class QuietSelectors
{
    private readonly FluxorCount[] _states = [new(0, 7), new(1, 7)];
    private Action<FluxorCount> _write;
    private int _turn;
    private int _fired;

    [Params(1_000, 10_000)]
    public int Selectors { get; set; }

    [GlobalSetup(Target = nameof(Rx))]
    public void SetupRx()
    {
        var subject = new System.Reactive.Subjects.BehaviorSubject<FluxorCount>(_states[0]);
        Setup(subject.OnNext, () => subject.Select(state => state.Other).DistinctUntilChanged().Subscribe(_ => _fired++));
    }

    [GlobalSetup(Target = nameof(Ours))]
    public void SetupOurs()
    {
        var scope = new InheritedScope();
        var provider = scope.Provide(_states[0]);
        Setup(state => Check.That(provider.Set(state)), () => scope.ValueOf((FluxorCount state) => state.Other).Subscribe(_ => _fired++));
    }

    [GlobalSetup(Target = nameof(R3))]
    public void SetupR3()
    {
        var property = new ReactiveProperty<FluxorCount>(_states[0]);
        Setup(property.OnNext, () => property.Select(state => state.Other).DistinctUntilChanged().Subscribe(_ => _fired++));
    }

    [GlobalSetup(Target = nameof(Fluxor))]
    public void SetupFluxor()
    {
        var counter = new FluxorCounter();
        Setup(_ => counter.Dispatch(), () =>
        {
            var selection = counter.Services.GetRequiredService<IStateSelection<FluxorCount, int>>();
            selection.Select(state => state.Other);
            selection.SelectedValueChanged += (_, _) => _fired++;
        });
    }

    [Benchmark(Baseline = true)]
    public void Rx() => Write();

    [Benchmark]
    public void Ours() => Write();

    [Benchmark]
    public void R3() => Write();

    [Benchmark]
    public void Fluxor() => Write();

    private void Setup(Action<FluxorCount> write, Action subscribe)
    {
        _write = write;
        for (var i = 0; i < Selectors; i++)
        {
            subscribe();
        }

        _fired = 0;
    }

    private void Write()
    {
        _write(_states[_turn ^= 1]);
        Check.That(_fired, 0);
    }
}
