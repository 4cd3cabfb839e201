namespace Inheriteds.Reactive.Persistence.Tests.Saving;

public sealed class SaveTests : PersistenceTest
{
    private static readonly TimeSpan SaveDelay = new PersistenceOptions().SaveDelay;

    [Fact]
    public async Task Changes_within_the_delay_make_one_save_and_do_not_put_it_off()
    {
        var kept = await KeepRestored();
        Rename("A");
        Clock.Advance(SaveDelay / 2);
        Rename("Ad");
        Rename("Ada");
        Assert.Equal((SaveDelay / 2, 0), (Clock.DueIn, Storage.Writes.Count));

        Clock.Advance(SaveDelay / 2);
        Assert.Contains("Ada", await NextWrite());
        await kept.FlushAsync();
        Assert.Equal((null, 0), (Clock.DueIn, Storage.Writes.Count));
    }

    [Fact]
    public async Task A_slow_storage_holds_up_no_writer_and_gets_values_in_order_without_a_backlog()
    {
        var kept = await KeepRestored();
        var (entered, gate) = (new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously), new TaskCompletionSource());
        Storage.BeforeWrite = () =>
        {
            entered.TrySetResult(true);
            gate.Task.Wait();
            return Task.CompletedTask;
        };
        Rename("first");
        Clock.Advance(SaveDelay);
        await Soon(entered.Task);
        for (var i = 1; i <= 100; i++)
        {
            Rename($"later {i}");
            Clock.Advance(SaveDelay);
        }

        gate.SetResult();
        Assert.Contains("first", await NextWrite());
        Assert.Contains("later 100", await NextWrite());
        await kept.FlushAsync();
        Assert.Equal(0, Storage.Writes.Count);
    }

    [Fact]
    public async Task An_initial_value_is_not_saved()
    {
        await Keep().DisposeAsync();
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Fact]
    public async Task A_write_made_before_Persist_is_saved_when_nothing_is_stored()
    {
        Rename();
        await KeepRestored();
        Clock.Advance(SaveDelay);
        Assert.Contains("Ada", await NextWrite());
    }

    [Fact]
    public async Task A_failed_save_is_reported_and_tried_again()
    {
        await KeepRestored(new() { SaveDelay = TimeSpan.Zero });
        var reported = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        App.Errors.Subscribe(error => reported.SetResult(error.Exception.Message));
        Storage.BeforeWrite = () => throw new IOException("disk full");
        Rename();
        Clock.Advance(TimeSpan.Zero);
        Assert.Equal($"Could not save {Files.Locate("cart")}: disk full", await Soon(reported.Task));

        Storage.BeforeWrite = () => Task.CompletedTask;
        Clock.Advance(TimeSpan.FromSeconds(5));
        Assert.Contains("Ada", await NextWrite());
    }

    [Fact]
    public async Task An_observer_of_errors_may_wait_for_a_flush()
    {
        var kept = await KeepRestored();
        App.Errors.Subscribe(_ =>
        {
            Storage.BeforeWrite = () => Task.CompletedTask;
            kept.FlushAsync().Wait();
        });
        Storage.BeforeWrite = () => throw new IOException("disk full");
        Rename();
        Clock.Advance(SaveDelay);
        Assert.Contains("Ada", await NextWrite());
    }

    [Fact]
    public async Task Writers_and_flushes_on_many_threads_leave_the_last_value()
    {
        var kept = await KeepRestored();
        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(async () =>
        {
            for (var i = 0; i < 10; i++)
            {
                Cart.Update(cart => cart with { Size = cart.Size + 1 });
                await kept.FlushAsync();
            }
        })));

        List<int> sizes = [];
        while (Storage.Writes.TryRead(out var text))
        {
            sizes.Add((int)System.Text.Json.Nodes.JsonNode.Parse(text)["value"]["Size"]);
        }

        Assert.Equal(sizes.Distinct().Order(), sizes);
        Assert.Equal(47, sizes[^1]);
    }
}
