namespace Inheriteds.Reactive.Redis.Tests;

/// <summary>Three processes make 1,000 increments each while something goes wrong. None may be lost or doubled.</summary>
public class ThreeProcessTests : RedisTest
{
    private const int Each = WriterProcess.Increments;

    private WriterProcess[] _writers;

    // With "always", a write is in the file before it is answered, so a killed Redis keeps all that it confirmed.
    protected override string[] Settings => ["--appendonly", "yes", "--appendfsync", "always"];

    [Fact]
    public async Task Plainly()
    {
        await StartWritersAsync(Server.Address);
        await FinishAsync(Server.Address);
    }

    [Fact]
    public async Task With_Redis_frozen_for_longer_than_the_clients_timeout()
    {
        await StartWritersAsync($"{Server.Address},asyncTimeout=500");
        await InTheMiddleAsync(async () =>
        {
            await Server.FreezeAsync();
            Allow(Each);
            await Task.Delay(3000);
            await Server.ThawAsync();
        });
        await FinishAsync(Server.Address);
    }

    [Fact]
    public async Task With_Redis_killed_and_restarted()
    {
        await StartWritersAsync(Server.Address);
        await InTheMiddleAsync(() =>
        {
            Server.Kill();
            Allow(Each);
            return Server.RestartAsync();
        });
        await FinishAsync(Server.Address);
    }

    [Fact]
    public async Task With_replies_dropped()
    {
        var proxy = Own(new Proxy(Server) { Drops = write => Task.FromResult(write % 250 == 0) });
        await StartWritersAsync(proxy.Address);
        await FinishAsync(Server.Address);
        Assert.InRange(proxy.Dropped, 10, 12);
    }

    [Fact]
    public async Task With_a_writer_killed()
    {
        await StartWritersAsync(Server.Address);
        Allow(Each - 100);
        await _writers[0].WhenPrinted(100).WaitAsync(Limit);
        var confirmed = await _writers[0].KillAsync(known: 100);
        _writers = _writers[1..];

        var tally = await FinishAsync(Server.Address);

        // It may have died between Redis applying a write and printing it.
        Assert.InRange(tally.ByWriter["a"], confirmed, confirmed + 1);
    }

    [Fact]
    public async Task With_a_flush_after_which_the_last_value_is_stored_again()
    {
        await StartWritersAsync(Server.Address);
        Allow(Each / 2);
        await AllPrint(Each / 2);

        // Whoever makes the key again must have seen every write, or that would be a loss, which a flush may cause.
        Array.ForEach(_writers, writer => writer.AskToSee(3 * Each / 2));
        await AllPrint("seen");
        await Server.CliAsync("FLUSHALL");
        await FinishAsync(Server.Address);
    }

    [Fact]
    public async Task With_a_replica_promoted()
    {
        var replica = await StartReplicaAsync();
        await StartWritersAsync($"{Server.Address},{replica.Address},connectTimeout=2000");
        Allow(Each / 2);
        await AllPrint(Each / 2);
        var version = await Server.CliAsync("HGET", Key, "version");
        await Until(async () => await replica.CliAsync("HGET", Key, "version") == version);

        Server.Kill();
        Allow(Each);
        await replica.CliAsync("REPLICAOF", "NO", "ONE");
        await FinishAsync(replica.Address);
    }

    [Fact]
    public async Task On_a_cluster_of_three_nodes()
    {
        var nodes = string.Join(',', (await StartClusterAsync()).Select(node => node.Address));
        await StartWritersAsync(nodes);
        await FinishAsync(nodes);
    }

    private async Task StartWritersAsync(string connection)
    {
        _writers = [.. "abc".Select(name => Own(new WriterProcess(connection, name.ToString())))];
        await AllPrint("ready");
    }

    private void Allow(int increments) => Array.ForEach(_writers, writer => writer.Allow(increments));

    private Task AllPrint(object line) => Task.WhenAll(_writers.Select(writer => writer.WhenPrinted(line))).WaitAsync(Limit);

    private async Task InTheMiddleAsync(Func<Task> fault)
    {
        Allow(Each - 100);
        await _writers[0].WhenPrinted(100).WaitAsync(Limit);
        await fault();
    }

    private async Task<Tally> FinishAsync(string connection)
    {
        Allow(Each);
        await AllPrint(Each);

        var tally = (await ShareAsync(Tally.Empty, connection: connection)).Shared.Value;
        Assert.All(_writers, writer => Assert.Equal(Each, tally.ByWriter[writer.Name]));
        Assert.Equal(tally.ByWriter.Values.Sum(), tally.Total);
        return tally;
    }
}
