using System.Reactive.Concurrency;

namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>No error is swallowed. These tests replace the process's standard error, so they run alone.</summary>
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(StandardErrorTests))]
public class StandardErrorTests : GuaranteeTest
{
    [Theory, MemberData(nameof(Kinds))]
    public void An_error_is_written_only_while_nobody_observes_it(Kind kind)
    {
        using var root = new InheritedScope(new() { Name = "unwatched" });
        var count = root.Provide(0);
        root.Follow(kind, count, x => x > 0 ? Boom<int>() : x);
        Assert.Matches("Dependency error .*unwatched.*Boom", WrittenDuring(() => count.Set(1)));
        using (root.Errors.Record())
        {
            Assert.Empty(WrittenDuring(() => count.Set(2)));
        }

        using var elsewhere = root.CreateChild().Errors.Record();
        Assert.Contains("Boom", WrittenDuring(() => count.Set(3)));
    }

    [Fact]
    public void What_an_error_handler_throws_is_written_and_stops_nobody()
    {
        var count = Number(0);
        count.Changes.Subscribe(_ => Fail());
        App.Errors.Subscribe(_ => throw new TimeoutException("From the handler"));
        var later = App.Errors.Record();
        Assert.Contains("From the handler", WrittenDuring(() => count.Set(1)));
        Assert.Contains("From the handler", WrittenDuring(() => count.Set(2)));
        Assert.Equal((2, 2), (Errors.TakeNew().Count, later.Values.Count));
    }

    [Fact]
    public void An_error_handler_that_causes_the_next_error_is_stopped()
    {
        using var root = new InheritedScope(new() { FeedbackLimit = 20 });
        var count = root.Provide(0);
        count.Changes.Subscribe(_ => Fail());
        root.Errors.Subscribe(_ => count.Update(x => x + 1));
        Assert.Contains("20 rounds", WrittenDuring(() => OnAnotherThread(() => count.Set(1))));
    }

    [Fact]
    public void An_error_that_cannot_be_printed_is_named_and_stops_nobody()
    {
        using var root = new InheritedScope();
        var count = root.Provide(0);
        When(count, 1, () => throw new UnprintableException());
        var seen = count.Record();
        Assert.Contains(nameof(UnprintableException), WrittenDuring(() => count.Set(1)));
        count.Set(2);
        Assert.Equal([0, 1, 2], seen.Values);
    }

    [Fact]
    public void Work_that_the_scheduler_refuses_runs_on_the_thread_pool()
    {
        var closed = new EventLoopScheduler();
        closed.Dispose();
        using var user = new InheritedScope(new() { Scheduler = closed });
        var count = App.Provide(0);
        user.Bridge(count);
        var seen = user.Of<int>().Record();
        Assert.Contains("Scheduler refused", WrittenDuring(() =>
        {
            count.Set(1);
            Finish(user.WhenDelivered());
        }));
        Assert.Equal([0, 1], seen.Values);
    }

    private static string WrittenDuring(Action work)
    {
        var original = Console.Error;
        using var written = new StringWriter();
        Console.SetError(written);
        try
        {
            work();
        }
        finally
        {
            Console.SetError(original);
        }

        return written.ToString();
    }

    private sealed class UnprintableException : Exception
    {
        public override string Message => Boom<string>();
    }
}
