namespace Inheriteds.Reactive.Redis.Tests;

public class OutageTests : RedisTest
{
    // Long enough for a first read on a loaded machine.
    private static readonly SharedOptions Hasty = Unpolled with { Timeout = TimeSpan.FromSeconds(5) };

    protected override string[] Settings => ["--appendonly", "yes", "--appendfsync", "always"];

    [Fact]
    public async Task While_Redis_is_away_reads_go_on_and_nothing_is_applied_and_then_it_catches_up()
    {
        var (app, count) = await ShareAsync(1, Hasty);
        Server.Kill();
        await count.Status.WhenMatches(status => status == SharedStatus.Disconnected).WaitAsync(Limit);

        var starting = app.Scope.ProvideSharedAsync(app.Redis, "other", "text", new() { Timeout = TimeSpan.FromMilliseconds(200) });
        await Assert.ThrowsAsync<WriteNotAppliedException>(() => count.UpdateAsync(value => value + 100));
        await Assert.ThrowsAsync<SharedStateException>(() => starting);
        await app.Scope.WhenReady();
        Assert.Null(app.Scope.Find<string>());
        Assert.Equal(1, count.Value);

        await Server.RestartAsync();
        await (await ShareAsync(0)).Shared.UpdateAsync(value => value + 1);
        await Until(() => (count.Value, count.Status.Value) == (2, SharedStatus.Connected));
        Assert.Empty(app.Errors);
    }

    [Fact]
    public async Task A_write_that_a_frozen_Redis_has_is_unknown_and_one_behind_it_is_not_applied()
    {
        var (_, count) = await ShareAsync(0, Hasty, $"{Server.Address},asyncTimeout=2000");
        var ran = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await count.UpdateAsync(value => value);
        await Server.FreezeAsync();

        var sent = count.UpdateAsync(value =>
        {
            ran.TrySetResult();
            return value + 1;
        });
        await ran.Task.WaitAsync(Limit);
        var behind = count.UpdateAsync(value => value + 10);

        await Assert.ThrowsAsync<WriteOutcomeUnknownException>(() => sent);
        await Assert.ThrowsAsync<WriteNotAppliedException>(() => behind);
        await Until(() => count.Status.Value == SharedStatus.Disconnected);
        await Server.ThawAsync();
        await Until(() => (count.Value, count.Status.Value) == (1, SharedStatus.Connected));
    }

    [Fact]
    public async Task A_write_whose_answer_is_lost_is_applied_once_even_if_another_comes_between()
    {
        var (_, other) = await ShareAsync(0);
        var proxy = Own(new Proxy(Server) { Drops = async _ => await other.UpdateAsync(value => value + 10) > 0 });
        var (_, count) = await ShareAsync(0, Unpolled, proxy.Address);

        Assert.Equal(1, await count.UpdateAsync(value => value + 1));

        Assert.Equal(11, count.Value);
        Assert.Equal(1, proxy.Dropped);
    }

    [Fact]
    public async Task A_write_whose_answer_is_lost_with_the_key_is_not_run_again_on_anothers_copy()
    {
        var (_, other) = await ShareAsync(0);
        var proxy = Own(new Proxy(Server));
        var (_, count) = await ShareAsync(0, Unpolled, proxy.Address);
        proxy.Drops = async _ =>
        {
            await Until(() => other.Value == 1);
            await Server.CliAsync("FLUSHALL");
            return await other.UpdateAsync(value => value) == 1;
        };

        await Assert.ThrowsAsync<WriteOutcomeUnknownException>(() => count.UpdateAsync(value => value + 1));

        Assert.Equal(1, count.Value);
    }

    [Fact]
    public async Task A_lost_message_is_made_up_for_by_the_timer()
    {
        var proxy = Own(new Proxy(Server) { LosesMessages = true });
        var (_, deaf) = await ShareAsync(0, Patient, $"{proxy.Address},protocol=resp2");

        await (await ShareAsync(0)).Shared.UpdateAsync(_ => 1);

        await Until(() => deaf.Value == 1);
    }

    [Fact]
    public async Task A_message_that_is_repeated_or_cut_short_only_prompts_a_read()
    {
        var proxy = Own(new Proxy(Server));
        var (app, writer) = await ShareAsync(0, Unpolled);
        var (_, follower) = await ShareAsync(0, Unpolled, $"{proxy.Address},protocol=resp2");
        var messages = await app.Redis.GetSubscriber().SubscribeAsync(RedisChannel.Literal(Key));
        await writer.UpdateAsync(_ => 1);
        var first = (byte[])(await messages.ReadAsync()).Message;
        await writer.UpdateAsync(_ => 2);
        await Until(() => follower.Value == 2);

        foreach (var (value, message) in new[] { (3, first), (4, first[..20]) })
        {
            proxy.LosesMessages = true;
            await writer.UpdateAsync(_ => value);
            await Until(() => proxy.LostMessages == value - 2);
            proxy.LosesMessages = false;

            await app.Redis.GetSubscriber().PublishAsync(RedisChannel.Literal(Key), message);

            await Until(() => follower.Value == value);
        }
    }

    [Fact]
    public async Task A_flush_begins_a_new_epoch_from_the_last_value_which_every_process_reports()
    {
        var (first, second) = (await ShareAsync(0), await ShareAsync(0, Unpolled));
        await first.Shared.UpdateAsync(_ => 7);
        await Until(() => second.Shared.Value == 7);

        await Server.CliAsync("FLUSHALL");

        await first.App.Reports("new epoch has begun from this process's last value");
        await second.App.Reports("new epoch");
        Assert.Equal(8, await second.Shared.UpdateAsync(value => value + 1));
        await Until(() => first.Shared.Value == 8);
    }

    [Fact]
    public async Task A_promoted_replica_with_another_write_at_the_same_version_wins_and_the_loss_is_reported()
    {
        var replica = await StartReplicaAsync();
        var proxy = Own(new Proxy(Server));
        var (app, text) = await ShareAsync("", Patient, proxy.Address);
        await text.UpdateAsync(_ => "kept");
        await Until(async () => await replica.CliAsync("HGET", Key, "version") == "1");
        await replica.CliAsync("REPLICAOF", "NO", "ONE");
        await text.UpdateAsync(value => value + " lost");
        await (await ShareAsync("", Patient, replica.Address)).Shared.UpdateAsync(value => value + " won");

        proxy.Target = replica;
        Server.Kill();

        await Until(() => text.Value == "kept won");
        await app.Reports("a replica was promoted");
    }
}
