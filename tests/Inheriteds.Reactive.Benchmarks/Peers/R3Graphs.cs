using R3;

namespace Inheriteds.Reactive.Benchmarks;

internal sealed class R3Graphs : Graphs<Observable<int>>
{
    public override (Observable<int>, Action<int>) Source(int initial)
    {
        var property = new ReactiveProperty<int>(initial);
        return (property, value => property.Value = value);
    }

    public override Observable<int> Map(Observable<int> source, Func<int, int> map) => source.Select(map).ToReadOnlyReactiveProperty();

    public override Observable<int> Combine(Observable<int> a, Observable<int> b, Func<int, int, int> combine) =>
        a.CombineLatest(b, combine).ToReadOnlyReactiveProperty();

    public override Observable<int> SumOfFive(Observable<int>[] sources) =>
        Observable.CombineLatest(sources[0], sources[1], sources[2], sources[3], sources[4], (a, b, c, d, e) => a + b + c + d + e).ToReadOnlyReactiveProperty();

    public override void Subscribe(Observable<int> node, Action<int> subscriber) => node.Subscribe(subscriber);
}
