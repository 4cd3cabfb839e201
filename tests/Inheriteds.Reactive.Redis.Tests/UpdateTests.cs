namespace Inheriteds.Reactive.Redis.Tests;

public class UpdateTests : RedisTest
{
    [Fact]
    public async Task Updates_that_wait_go_together_in_order_each_with_its_own_result_failure_and_context()
    {
        var proxy = Own(new Proxy(Server));
        var (_, text) = await ShareAsync("", Unpolled with { MaxBytes = 100 }, proxy.Address);
        var caller = new AsyncLocal<string>();
        var (applied, release) = proxy.HoldAnswers();
        var first = text.UpdateAsync(value => value + "-");
        await applied.WaitAsync(Limit);

        caller.Value = "a";
        var a = text.UpdateAsync(value => value + caller.Value);
        var throwing = text.UpdateAsync(_ => throw new TimeoutException("mine"));
        var tooLong = text.UpdateAsync(_ => new string('x', 200));
        var nothing = text.UpdateAsync(_ => null);
        caller.Value = "b";
        var b = text.UpdateAsync(value => value + caller.Value);
        release();

        Assert.Equal(["-", "-a", "-ab"], await Task.WhenAll(first, a, b));
        Assert.Equal("mine", (await Assert.ThrowsAsync<TimeoutException>(() => throwing)).Message);
        Assert.Contains("SharedOptions.MaxBytes", (await Assert.ThrowsAsync<WriteNotAppliedException>(() => tooLong)).Message);
        await Assert.ThrowsAsync<InvalidOperationException>(() => nothing);
        Assert.Equal("2", await Server.CliAsync("HGET", Key, "version"));
    }

    [Fact]
    public async Task A_stale_mirror_decides_neither_a_refusal_nor_that_nothing_changes()
    {
        var proxy = Own(new Proxy(Server) { LosesMessages = true });
        var (_, stale) = await ShareAsync(new Stock(0), Unpolled, $"{proxy.Address},protocol=resp2");
        var (_, fresh) = await ShareAsync(new Stock(0));

        await fresh.UpdateAsync(_ => new(5));
        Assert.Equal(new Stock(4), await stale.UpdateAsync(stock => stock.Apples > 0 ? new(stock.Apples - 1) : throw new InvalidOperationException("Sold out.")));

        await fresh.UpdateAsync(_ => new(7));
        await stale.UpdateAsync(_ => new(4));
        await Until(() => fresh.Value.Apples == 4);
    }

    [Fact]
    public async Task An_update_that_starts_in_a_batch_is_not_undone_with_it()
    {
        var (app, count) = await ShareAsync(0, Unpolled);
        Task<int> write = null;

        await Task.Run(() => Assert.Throws<FormatException>(() => app.Scope.Batch(() =>
        {
            write = count.UpdateAsync(value => value + 1);
            throw new FormatException();
        })));

        Assert.Equal((1, 1), (await write, count.Value));
        Assert.Empty(app.Errors);
    }

    [Fact]
    public async Task A_slow_writer_gets_its_turn_beside_a_busy_one()
    {
        var (busy, slow) = (await ShareAsync(0L), await ShareAsync(0L));
        var slowWrite = slow.Shared.UpdateAsync(count =>
        {
            Thread.Sleep(100);
            return count + 1_000_000_000;
        });

        var made = 0;
        for (; !slowWrite.IsCompleted; made++)
        {
            await busy.Shared.UpdateAsync(count => count + 1);
        }

        await slowWrite;
        Assert.Equal(1_000_000_000 + made, await busy.Shared.UpdateAsync(count => count));
    }

    [Fact]
    public async Task The_turn_of_a_writer_that_died_does_not_last()
    {
        var (_, count) = await ShareAsync(0);
        await Server.CliAsync("HSET", Key, "turn", "0123456789abcdef:7");

        Assert.Equal(1, await count.UpdateAsync(value => value + 1));
    }

    [Fact]
    public async Task A_new_writer_prunes_only_the_entries_that_are_a_day_old()
    {
        var (_, count) = await ShareAsync(0);
        var now = DateTimeOffset.UtcNow;
        await Server.CliAsync(
            "HSET", Key, "writers", "old recent",
            "writer:old", $"old:1 {now.AddHours(-25).ToUnixTimeMilliseconds()}",
            "writer:recent", $"recent:1 {now.AddHours(-23).ToUnixTimeMilliseconds()}");

        await count.UpdateAsync(_ => 1);

        Assert.Equal("0", await Server.CliAsync("HEXISTS", Key, "writer:old"));
        Assert.Equal("1", await Server.CliAsync("HEXISTS", Key, "writer:recent"));
    }

    [Fact]
    public async Task Cancelling_tells_whether_the_write_had_been_sent()
    {
        var proxy = Own(new Proxy(Server));
        var (_, count) = await ShareAsync(0, Unpolled, proxy.Address);
        using var cancel = new CancellationTokenSource();
        var (applied, release) = proxy.HoldAnswers();
        var sent = count.UpdateAsync(value => value + 1, cancel.Token);
        await applied.WaitAsync(Limit);
        var waiting = count.UpdateAsync(value => value + 10, cancel.Token);

        await cancel.CancelAsync();

        Assert.IsType<WriteOutcomeUnknownException>((await Assert.ThrowsAsync<OperationCanceledException>(() => sent)).InnerException);
        Assert.Null((await Assert.ThrowsAsync<OperationCanceledException>(() => waiting)).InnerException);
        release();
        Assert.Equal(101, await count.UpdateAsync(value => value + 100));
    }

    [Fact]
    public async Task A_refusal_by_Redis_fails_the_write_at_once_and_names_the_cause()
    {
        var (_, count) = await ShareAsync(0);
        await Server.CliAsync("CONFIG", "SET", "maxmemory", "1");

        Assert.Contains("OOM", (await Assert.ThrowsAsync<WriteNotAppliedException>(() => count.UpdateAsync(_ => 1))).Message);

        await Server.CliAsync("CONFIG", "SET", "maxmemory", "0");
        Assert.Equal(2, await count.UpdateAsync(value => value + 2));
    }

    [Fact]
    public async Task A_missing_permission_fails_the_start_at_once()
    {
        await Server.CliAsync("ACL", "SETUSER", "default", "-@scripting");

        Assert.Contains("NOPERM", (await Assert.ThrowsAsync<SharedStateException>(() => ShareAsync(0))).Message);
    }
}
