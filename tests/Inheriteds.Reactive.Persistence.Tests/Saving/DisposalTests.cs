namespace Inheriteds.Reactive.Persistence.Tests.Saving;

public sealed class DisposalTests : PersistenceTest
{
    [Theory]
    [InlineData("scope")]
    [InlineData("provider")]
    [InlineData("link")]
    public async Task Disposal_has_saved_when_it_returns(string what)
    {
        var kept = await KeepRestored();
        Rename();
        IDisposable owner = what switch { "scope" => App, "provider" => Cart, _ => kept };
        owner.Dispose();
        Assert.Contains("Ada", Stored);
    }

    [Fact]
    public async Task A_scope_that_ends_asynchronously_awaits_the_save_and_blocks_no_thread()
    {
        await KeepRestored();
        var gate = new TaskCompletionSource();
        Storage.BeforeWrite = () => gate.Task;
        Rename();
        var ending = App.DisposeAsync().AsTask();
        Assert.False(ending.IsCompleted);
        gate.SetResult();
        await ending;
        Assert.Contains("Ada", Stored);
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task A_hundred_scopes_that_end_together_miss_no_save()
    {
        await Task.WhenAll(Enumerable.Range(1, 100).Select(number => Task.Run(async () =>
        {
            await using var scope = new InheritedScope();
            var provider = scope.CreateChild().Provide(0);
            _ = provider.Persist($"user-{number}", new() { Storage = Files, SaveDelay = TimeSpan.FromHours(1) });
            await scope.WhenReady();
            provider.Set(number);
        })));
        Assert.All(Enumerable.Range(1, 100), number => Assert.Equal(Enveloped($"{number}"), File.ReadAllText(Files.Locate($"user-{number}"))));
    }

    [Fact]
    public async Task A_last_save_that_fails_is_reported_and_does_not_fail_the_scopes_disposal()
    {
        await KeepRestored();
        Storage.BeforeWrite = () => throw new IOException("disk full");
        Rename();
        await App.DisposeAsync();
        Assert.Contains("disk full", Assert.Single(Errors));
    }

    [Fact]
    public async Task After_the_link_is_disposed_the_provider_lives_on_unsaved()
    {
        var kept = await KeepRestored();
        Rename();
        await kept.DisposeAsync();
        Rename("Bob");
        await kept.FlushAsync();
        App.Dispose();
        Assert.Contains("Ada", Stored);
    }

    [Fact]
    public async Task A_last_save_that_fails_reaches_the_errors_before_they_complete()
    {
        await KeepRestored();
        Storage.BeforeWrite = () => throw new IOException("disk full");
        Rename();
        App.Dispose();
        Assert.Contains("disk full", Assert.Single(Errors));
    }

    [Fact]
    public async Task A_UI_thread_saves_to_files_while_a_subscriber_to_the_restore_waits_for_that_thread()
    {
        Stored = Sample;
        var (heard, uiIsFree) = (new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously), new TaskCompletionSource());
        Cart.Changes.Subscribe(_ =>
        {
            heard.TrySetResult(true);
            uiIsFree.Task.Wait();
        });
        var kept = Keep(new() { Storage = Files });
        await Soon(heard.Task);

        UiContext.Run(() =>
        {
            Rename();
            App.Dispose();
        });
        var storedByThen = Stored;
        uiIsFree.SetResult();
        await Soon(kept.WhenRestored());
        Assert.Contains("Ada", storedByThen);
    }

    [Fact]
    public async Task A_UI_thread_does_not_wait_for_a_storage_that_may_need_it()
    {
        await KeepRestored();
        var uiIsFree = new TaskCompletionSource();
        Storage.BeforeWrite = () => uiIsFree.Task;
        Rename();
        UiContext.Run(App.Dispose);
        uiIsFree.SetResult();
        Assert.Contains("Ada", await NextWrite());
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task A_storage_that_hangs_is_given_up_on_with_an_error()
    {
        await KeepRestored();
        var gate = new TaskCompletionSource();
        Storage.BeforeWrite = () => gate.Task;
        Rename();
        App.Dispose();
        Assert.Contains("Await DisposeAsync", Assert.Single(Errors));

        gate.SetResult();
        Assert.Contains("Ada", await NextWrite());
    }
}
