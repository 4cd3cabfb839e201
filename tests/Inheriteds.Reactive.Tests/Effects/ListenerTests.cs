namespace Inheriteds.Reactive.Tests;

public class ListenerTests : StoreTest
{
    private readonly QueuedContext _ui = new();
    private readonly List<int> _heard = [];

    [Fact]
    public void An_async_listeners_failure_goes_to_Errors_and_it_hears_the_next_result()
    {
        var count = App.Provide(0);
        _ui.Run(() => App.Listen(c => c.Of(count), async n =>
        {
            await Task.Yield();
            _heard.Add(12 / n);
        }));
        _ui.Drain();
        var error = TakeError();
        Assert.Equal((typeof(DivideByZeroException), ErrorStage.Subscriber, "Listen<Int32>"), (error.Exception.GetType(), error.Stage, error.Provider.Name));

        _ui.Run(() => count.Set(4));
        _ui.Drain();
        Assert.Equal([3], _heard);
    }

    [Fact]
    public void An_async_Action_keeps_its_context_and_its_failure_goes_to_Errors()
    {
        List<SynchronizationContext> contexts = [];
        Action<int> listener = _heard.Add;
        listener += async n =>
        {
            contexts.Add(SynchronizationContext.Current);
            await Task.Yield();
            contexts.Add(SynchronizationContext.Current);
            Boom<int>();
        };

        _ui.Run(() => App.Listen(_ => 1, listener, comparer: null));
        _ui.Drain();

        Assert.Equal([1], _heard);
        Assert.Equal([_ui, _ui], contexts);
        Assert.IsType<FormatException>(TakeError().Exception);
    }

    [Fact]
    public void A_token_is_cancelled_by_the_next_result_and_by_either_disposal_which_is_no_error()
    {
        var count = App.Provide(0);
        var page = App.CreateChild();
        List<CancellationToken> tokens = [];
        var listener = App.Listen(c => c.Of(count), Wait);
        count.Set(1);
        page.Listen(c => c.Of(count), Wait);
        Assert.Equal([true, false, false], tokens.Select(token => token.IsCancellationRequested));

        listener.Dispose();
        Assert.Equal([true, true, false], tokens.Select(token => token.IsCancellationRequested));
        page.Dispose();
        count.Set(2);
        Assert.Equal([true, true, true], tokens.Select(token => token.IsCancellationRequested));

        Task Wait(int _, CancellationToken token)
        {
            tokens.Add(token);
            var end = new TaskCompletionSource();
            token.Register(() => end.SetCanceled(token));
            return end.Task;
        }
    }

    [Fact]
    public void A_cancellation_that_nobody_asked_for_is_an_error()
    {
        App.Listen(_ => 1, (_, _) => Task.FromCanceled(new CancellationToken(canceled: true)));
        Assert.IsType<TaskCanceledException>(TakeError().Exception);
    }

    [Fact]
    public void On_a_thread_every_result_is_posted_in_order_and_none_runs_after_disposal()
    {
        var count = App.Provide(1);
        var listener = _ui.Run(() => App.Listen(c => c.Of(count), n => _heard.Add(12 / n), UiThread.Current));
        _ui.Run(() => count.Set(0) && count.Set(2));
        Assert.Empty(_heard);

        _ui.Drain();
        count.Set(3);
        listener.Dispose();
        _ui.Drain();
        Assert.Equal([12, 6], _heard);
        Assert.IsType<DivideByZeroException>(TakeError().Exception);
    }

    [Fact]
    public void A_comparer_decides_what_is_a_change()
    {
        var name = App.Provide("ada");
        List<string> heard = [];
        App.Listen(c => c.Of(name), heard.Add, StringComparer.OrdinalIgnoreCase, notifyOnInit: false);
        name.Set("ADA");
        name.Set("Eve");
        Assert.Equal(["Eve"], heard);
    }
}
