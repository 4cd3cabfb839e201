namespace Inheriteds.Reactive.Benchmarks;

public class Threads : ScaledBenchmark
{
    [Benchmark]
    public void FourWriters10000Updates() => Run(scale =>
    {
        var scope = new InheritedScope();
        var counter = scope.Provide(0L);
        var (written, seen) = (0L, 0L);
        counter.Subscribe(value => seen = value);
        return () =>
        {
            Parallel.For(0, 4, _ =>
            {
                for (var i = 0; i < 2_500 * scale; i++)
                {
                    counter.Update(value => value + 1);
                }
            });
            scope.WhenDelivered().Wait();
            Check.That(seen, written += 10_000 * scale);
        };
    });

    /// <summary>Until the subscriber of every root has been called.</summary>
    [Benchmark]
    public void ChangeReaching10000Roots() => Run(scale =>
    {
        var app = new InheritedScope();
        var price = app.Provide(0);
        var waiting = new CountdownEvent(10_000 * scale);
        for (var i = 0; i < waiting.InitialCount; i++)
        {
            var user = new InheritedScope();
            user.Bridge<int>(app);
            user.Of<int>().Subscribe(_ => waiting.Signal());
        }

        return () =>
        {
            waiting.Reset();
            price.Update(value => value + 1);
            Check.That(waiting.Wait(TimeSpan.FromMinutes(1)));
        };
    });
}
