using System.Reactive.Linq;
using System.Reactive.Subjects;
using Reactive.Bindings;

namespace Inheriteds.Reactive.Benchmarks;

/// <summary>State as it is written by hand: each derived value is held in a subject of its own, so that it can be read and shared.</summary>
internal class RxGraphs : Graphs<IObservable<int>>
{
    public override (IObservable<int>, Action<int>) Source(int initial)
    {
        var subject = new BehaviorSubject<int>(initial);
        return (subject, subject.OnNext);
    }

    public override IObservable<int> Map(IObservable<int> source, Func<int, int> map) => Hold(source.Select(map));

    public override IObservable<int> Combine(IObservable<int> a, IObservable<int> b, Func<int, int, int> combine) => Hold(a.CombineLatest(b, combine));

    public override IObservable<int> SumOfFive(IObservable<int>[] sources) =>
        Hold(sources[0].CombineLatest(sources[1], sources[2], sources[3], sources[4], (a, b, c, d, e) => a + b + c + d + e));

    public override void Subscribe(IObservable<int> node, Action<int> subscriber) => node.Subscribe(subscriber);

    protected virtual IObservable<int> Hold(IObservable<int> values)
    {
        var subject = new BehaviorSubject<int>(0);
        values.DistinctUntilChanged().Subscribe(subject);
        return subject;
    }
}

internal sealed class ReactivePropertyGraphs : RxGraphs
{
    public override (IObservable<int>, Action<int>) Source(int initial)
    {
        var property = new ReactivePropertySlim<int>(initial);
        return (property, value => property.Value = value);
    }

    protected override IObservable<int> Hold(IObservable<int> values) => values.ToReadOnlyReactivePropertySlim();
}
