namespace Inheriteds.Reactive.Persistence.Tests.Saving;

public sealed class RestoreTests : PersistenceTest
{
    [Fact]
    public async Task A_restore_never_overwrites_a_newer_write()
    {
        var gate = StoreTheSampleBehindAGate();
        var kept = Keep();
        Rename();
        gate.SetResult();
        Assert.False(await kept.WhenRestored());
        await kept.FlushAsync();
        Assert.Contains("Ada", Stored);
        Assert.Equal(Sample, File.ReadAllText(AsidePath));
        Assert.Contains("Await WhenRestored", Assert.Single(Errors));
    }

    [Fact]
    public async Task The_scope_is_ready_once_the_value_is_restored()
    {
        var gate = StoreTheSampleBehindAGate();
        Keep();
        var ready = App.WhenReady(TestContext.Current.CancellationToken);
        Assert.False(ready.IsCompleted);
        gate.SetResult();
        await ready;
        Assert.Equal("Zoë", Cart.Value.Owner);
    }

    [Fact]
    public async Task A_lack_of_memory_is_a_failed_load_and_moves_no_file()
    {
        Stored = Sample;
        var isShort = true;
        var kept = Keep(new() { Migrations = [value => isShort ? throw new InsufficientMemoryException() : value] });
        await Assert.ThrowsAsync<PersistenceException>(kept.WhenRestored);
        Assert.Equal([Files.Locate("cart")], Directory.GetFiles(Folder));

        isShort = false;
        Assert.Contains("Zo", await kept.HandOverAsync());
    }

    [Fact]
    public async Task A_restore_reruns_dependencies_in_the_same_change_and_a_derived_change_does_not_block_it()
    {
        var gate = StoreTheSampleBehindAGate();
        using var page = App.CreateChild();
        var size = page.Provide(10);
        var cart = page.Provide(Cart.Value, new() { Dependencies = [ProviderDependency.On(size, (Cart cart, int size) => cart with { Size = size })] });
        var kept = cart.Persist("cart", new() { Storage = Storage });
        size.Set(11);

        List<(string, int)> seen = [];
        cart.Changes.Subscribe(change => seen.Add((change.Current.Owner, change.Current.Size)));
        gate.SetResult();
        Assert.True(await Soon(kept.WhenRestored()));
        Assert.Equal([("Zoë", 11)], seen);
    }

    [Fact]
    public async Task A_storage_that_fails_at_load_is_not_empty()
    {
        Stored = Sample;
        Storage.BeforeOpen = () => throw new IOException("offline");
        var kept = Keep();
        await Assert.ThrowsAsync<PersistenceException>(kept.WhenRestored);
        Rename();
        await Assert.ThrowsAsync<PersistenceException>(kept.FlushAsync);
        Assert.Equal(Sample, Stored);

        await Assert.ThrowsAsync<PersistenceException>(() => App.WhenReady(TestContext.Current.CancellationToken));

        Storage.BeforeOpen = () => Task.CompletedTask;
        await kept.FlushAsync();
        await App.WhenReady(TestContext.Current.CancellationToken);
        Assert.Equal(Sample, File.ReadAllText(AsidePath));
        Assert.Contains("Ada", Stored);
    }

    [Fact]
    public async Task A_failed_load_is_tried_again()
    {
        Stored = Sample;
        Storage.BeforeOpen = () => throw new IOException("offline");
        await Assert.ThrowsAsync<PersistenceException>(Keep().WhenRestored);
        Assert.Equal($"Could not load {Files.Locate("cart")}: offline", Assert.Single(Errors));

        var owner = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        Cart.Changes.Subscribe(change => owner.SetResult(change.Current.Owner));
        Storage.BeforeOpen = () => Task.CompletedTask;
        Clock.Advance(TimeSpan.FromSeconds(5));
        Assert.Equal("Zoë", await Soon(owner.Task));
    }

    [Fact]
    public async Task A_value_that_the_provider_refuses_is_kept_aside()
    {
        var stored = Stored = """{"format":1,"schema":1,"value":-1}""";
        var level = App.Add(new Level());
        Assert.False(await level.Persist("cart", new() { Storage = Files }).WhenRestored());
        Assert.Equal((0, stored), (level.Value, File.ReadAllText(AsidePath)));
        Assert.Contains("A level is never negative.", Assert.Single(Errors));
    }

    [Fact]
    public async Task A_scope_disposed_before_the_load_leaves_the_stored_value_alone()
    {
        var gate = StoreTheSampleBehindAGate();
        var kept = Keep();
        Cart.Changes.Subscribe(_ => { }, gate.SetResult);
        UiContext.Run(App.Dispose);
        Assert.False(await Soon(kept.WhenRestored()));
        await kept.DisposeAsync();
        Assert.Equal(Sample, Stored);
    }

    [Fact]
    public async Task A_subscriber_that_hears_of_the_restore_may_write_and_wait_for_a_flush()
    {
        var gate = StoreTheSampleBehindAGate();
        var kept = Keep();
        Cart.ValueOf(cart => cart.Size).Subscribe(size =>
        {
            if (size == 3)
            {
                Rename();
                kept.FlushAsync().Wait();
            }
        });
        gate.SetResult();
        Assert.True(await Soon(kept.WhenRestored()));
        Assert.Contains("Ada", Stored);
    }

    [Fact]
    public async Task A_value_handed_over_shows_at_once_and_is_never_loaded_again()
    {
        Stored = Sample;
        using var prerender = new InheritedScope();
        var text = await prerender.Provide(Cart.Value).Persist("cart", new() { Storage = Files }).HandOverAsync();
        Storage.BeforeOpen = () => throw new IOException("loaded twice");
        var kept = Keep(new() { HandedOver = text });
        Assert.Equal(("Zoë", true), (Cart.Value.Owner, kept.WhenRestored().IsCompletedSuccessfully));

        await kept.FlushAsync();
        Assert.Equal(0, Storage.Writes.Count);
        Rename();
        await kept.FlushAsync();
        Assert.Contains("Ada", Stored);
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task A_hand_over_that_cannot_be_read_gives_way_to_a_load()
    {
        Stored = Sample;
        await KeepRestored(new() { HandedOver = "{" });
        Assert.Equal("Zoë", Cart.Value.Owner);
        Assert.Contains("handed over", Assert.Single(Errors));
    }

    private TaskCompletionSource StoreTheSampleBehindAGate()
    {
        Stored = Sample;
        var gate = new TaskCompletionSource();
        Storage.BeforeOpen = () => gate.Task;
        return gate;
    }

    private sealed class Level() : InheritedProvider<int>(0)
    {
        protected override int OnChanging(int current, int proposed) => proposed >= 0 ? proposed : throw new ArgumentException("A level is never negative.");
    }
}
