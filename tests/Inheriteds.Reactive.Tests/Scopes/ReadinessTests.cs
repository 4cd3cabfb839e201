namespace Inheriteds.Reactive.Tests;

public class ReadinessTests : ContentionTest
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void A_scope_waits_for_its_ancestors_and_descendants_but_not_for_its_siblings()
    {
        var (page, sibling, restore) = (App.CreateChild(), App.CreateChild(), new TaskCompletionSource());
        Assert.True(App.WhenReady(Token).IsCompletedSuccessfully);
        page.DelayReady(restore.Task);
        Task[] waits = [App.WhenReady(Token), page.WhenReady(Token), page.CreateChild().WhenReady(Token)];
        Assert.True(sibling.WhenReady(Token).IsCompletedSuccessfully);
        Assert.DoesNotContain(waits, wait => wait.IsCompleted);
        restore.SetResult();
        Finish(Task.WhenAll(waits));
    }

    [Fact]
    public void A_root_waits_for_what_it_bridges()
    {
        using var user = new InheritedScope();
        var restore = new TaskCompletionSource();
        user.Bridge(App.Provide(1));
        App.Bridge(user.Provide("loop"));
        App.DelayReady(restore.Task);
        var ready = user.WhenReady(Token);
        Assert.False(ready.IsCompleted);
        restore.SetResult();
        Finish(ready);
    }

    [Fact]
    public void A_step_that_waits_for_readiness_waits_for_all_but_itself()
    {
        var (restore, isSetUp) = (new TaskCompletionSource(), false);
        App.DelayReady(async () =>
        {
            App.DelayReady(restore.Task);
            await App.WhenReady(Token);
            isSetUp = restore.Task.IsCompleted;
        });
        var ready = App.WhenReady(Token);
        restore.SetResult();
        Finish(ready);
        Assert.True(isSetUp);
    }

    [Fact]
    public async Task Failed_work_fails_every_wait_until_it_is_forgiven_or_its_scope_ends()
    {
        var page = App.CreateChild();
        page.DelayReady(Task.FromException(new FormatException()));
        await Assert.ThrowsAsync<FormatException>(() => App.WhenReady(Token));
        await Assert.ThrowsAsync<FormatException>(() => page.WhenReady(Token));
        page.Dispose();
        App.DelayReady(Task.FromException(new FormatException())).Dispose();
        await App.WhenReady(Token);
    }

    [Fact]
    public async Task DisposeAsync_awaits_last_work_and_keeps_Errors_open_for_it()
    {
        var (page, save) = (App.CreateChild(), new TaskCompletionSource());
        var (inner, errors) = (page.CreateChild(), page.Errors.Record());
        inner.DisposalToken.Register(() => Assert.True(inner.DelayDisposal(save.Task)));
        var (first, second) = (page.DisposeAsync().AsTask(), inner.DisposeAsync().AsTask());
        Assert.Equal((true, false, false), (inner.IsDisposed, first.IsCompleted, second.IsCompleted));
        inner.ReportError(new FormatException());
        save.SetResult();
        await Task.WhenAll(first, second);
        Assert.Equal((TakeError(), true), (Assert.Single(errors.Values), errors.IsCompleted));
    }

    [Fact]
    public void Plain_disposal_takes_no_work()
    {
        var (page, isTaken) = (App.CreateChild(), true);
        page.DisposalToken.Register(() => isTaken = page.DelayDisposal(Task.CompletedTask));
        page.Dispose();
        Assert.False(isTaken);
    }

    [Fact]
    public void Two_steps_that_both_wait_for_readiness_do_not_wait_for_each_other()
    {
        var go = new TaskCompletionSource();
        App.DelayReady(async () =>
        {
            await go.Task;
            await App.WhenReady(Token);
        });
        App.CreateChild().DelayReady(() => App.WhenReady(Token));
        var ready = App.WhenReady(Token);
        Assert.False(ready.IsCompleted);
        go.SetResult();
        Finish(ready);
    }

    [Fact]
    public void A_root_waits_for_what_a_descendant_bridges()
    {
        using var user = new InheritedScope();
        user.CreateChild().Bridge(App.Provide(1));
        App.DelayReady(new TaskCompletionSource().Task);
        Assert.False(user.WhenReady(Token).IsCompleted);
    }

    [Fact]
    public void A_parent_awaits_a_child_that_began_to_end_before_it()
    {
        var (page, save) = (App.CreateChild(), new TaskCompletionSource());
        var inner = page.CreateChild();
        inner.DisposalToken.Register(() => inner.DelayDisposal(save.Task));
        var (first, second) = (inner.DisposeAsync().AsTask(), page.DisposeAsync().AsTask());
        Assert.False(SpinWait.SpinUntil(() => second.IsCompleted, 50));
        save.SetResult();
        Finish(Task.WhenAll(first, second));
    }
}
