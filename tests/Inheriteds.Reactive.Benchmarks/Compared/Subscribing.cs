using R3;

namespace Inheriteds.Reactive.Benchmarks;

/// <summary>Many subscribe, then all unsubscribe.</summary>
public class Subscribing
{
    [Params(10_000, 100_000)]
    public int Subscribers { get; set; }

    [Benchmark(Baseline = true)]
    public void R3() => Run(new ReactiveProperty<int>(1).Subscribe, Subscribers);

    [Benchmark]
    public void Ours() => Run(new InheritedScope().Provide(1).Subscribe, Subscribers);

    internal static void Run(Func<Action<int>, IDisposable> subscribe, int count)
    {
        var sum = 0;
        Action<int> subscriber = value => sum += value;
        var subscriptions = new IDisposable[count];
        for (var i = 0; i < count; i++)
        {
            subscriptions[i] = subscribe(subscriber);
        }

        Array.ForEach(subscriptions, subscription => subscription.Dispose());
        Check.That(sum, count);
    }
}

/// <summary>Rx copies its observers on every subscribe, so it runs at the small size only.</summary>
public class SubscribingToRx
{
    [Benchmark]
    public void Rx10000() => Subscribing.Run(new System.Reactive.Subjects.BehaviorSubject<int>(1).Subscribe, 10_000);
}
