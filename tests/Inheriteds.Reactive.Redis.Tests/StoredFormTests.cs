using System.Text.Json.Nodes;

namespace Inheriteds.Reactive.Redis.Tests;

public class StoredFormTests : RedisTest
{
    private static readonly SharedOptions SecondSchema = Patient with { Migrations = [old => new JsonObject { ["Fruit"] = (int)old["Apples"] }] };

    [Fact]
    public async Task The_value_is_in_Persistences_form()
    {
        await ShareAsync(new Stock(10));

        Assert.Equal("""{"format":1,"schema":1,"value":{"Apples":10}}""", await StoredAsync());
    }

    [Fact]
    public async Task A_key_in_layout_1_opens_and_takes_a_write()
    {
        await Server.CliAsync(
            "HSET", Key, "layout", "value 1", "epoch", "5f0c2a9d41e7b386", "version", "1", "stamp", "9b1d03c4e6a87f52:2", "time", "1790000000000",
            "value", """{"format":1,"schema":1,"value":{"Apples":9}}""", "log:0", "9b1d03c4e6a87f52:1 ", "log:1", "9b1d03c4e6a87f52:2 value",
            "writers", "9b1d03c4e6a87f52", "writer:9b1d03c4e6a87f52", "9b1d03c4e6a87f52:2 1790000000000");

        Assert.Equal(new Stock(8), await (await ShareAsync(new Stock(0))).Shared.UpdateAsync(stock => new(stock.Apples - 1)));
    }

    [Fact]
    public async Task An_older_server_works_until_a_newer_schema_is_written_and_then_keeps_off_it()
    {
        var (app, older) = await ShareAsync(new Stock(10));
        var (_, newer) = await ShareAsync(new Basket(0), SecondSchema);
        await older.UpdateAsync(_ => new(9));

        Assert.Equal(new Basket(8), await newer.UpdateAsync(basket => new(basket.Fruit - 1)));

        Assert.Contains("Upgrade this server", (await Assert.ThrowsAsync<WriteNotAppliedException>(() => older.UpdateAsync(_ => new(0)))).Message);
        await app.Reports("schema 2");
        Assert.Equal((new Stock(9), SharedStatus.Incompatible), (older.Value, older.Status.Value));
        Assert.Equal("""{"format":1,"schema":2,"value":{"Fruit":8}}""", await StoredAsync());
    }

    [Fact]
    public async Task An_older_server_reads_but_never_strips_a_new_member_even_after_a_flush()
    {
        var (newerApp, _) = await ShareAsync(new StockWithPears(1, 2));
        var stored = await StoredAsync();
        newerApp.Scope.Dispose();
        var (app, older) = await ShareAsync(new Stock(0));

        Assert.Equal(new Stock(1), older.Value);
        Assert.Contains("value.Pears", Assert.Single(app.Errors).Message);
        await Assert.ThrowsAsync<WriteNotAppliedException>(() => older.UpdateAsync(_ => new(5)));

        await Server.CliAsync("FLUSHALL");
        await app.Reports("new epoch");
        Assert.Equal(stored, await StoredAsync());
    }

    [Theory]
    [InlineData("{not json")]
    [InlineData("""{"format":1,"schema":1,"value":{"Apples":"many"}}""")]
    [InlineData("""{"format":2,"schema":1,"value":{"Apples":1}}""")]
    public async Task What_is_unreadable_is_not_overwritten_even_by_a_process_that_has_not_seen_it(string text)
    {
        var (app, unaware) = await ShareAsync(new Stock(10), Unpolled);
        await Server.CliAsync("HSET", Key, "value", text);

        await Assert.ThrowsAsync<WriteNotAppliedException>(() => unaware.UpdateAsync(_ => new(1)));
        await app.Reports("cannot read field value");
        var (_, late) = await ShareAsync(new Stock(3));
        await Assert.ThrowsAsync<WriteNotAppliedException>(() => late.UpdateAsync(_ => new(1)));
        Assert.Equal(text, await StoredAsync());

        await Server.CliAsync("HSET", Key, "value", """{"Apples":6}""");
        await Until(() => (late.Value.Apples, late.Status.Value) == (6, SharedStatus.Connected));
        Assert.Equal(new Stock(7), await late.UpdateAsync(stock => new(stock.Apples + 1)));
    }

    [Fact]
    public async Task A_stored_value_over_the_size_limit_is_left_alone()
    {
        await ShareAsync(new string('x', 500));
        var (app, small) = await ShareAsync("", Patient with { MaxBytes = 100 });

        await Assert.ThrowsAsync<WriteNotAppliedException>(() => small.UpdateAsync(_ => "y"));
        await app.Reports("SharedOptions.MaxBytes");
    }

    [Fact]
    public async Task Dropping_the_field_brings_back_the_initial_value()
    {
        var (_, stock) = await ShareAsync(new Stock(10));
        await stock.UpdateAsync(_ => new(1));

        await Server.CliAsync("HDEL", Key, "value");

        await Until(() => stock.Value.Apples == 10);
        Assert.Equal(new Stock(11), await stock.UpdateAsync(value => new(value.Apples + 1)));
    }

    [Theory]
    [InlineData("SET", Key, "theirs")]
    [InlineData("HSET", Key, "value", "theirs")]
    [InlineData("HSET", Key, "layout", "value 2", "epoch", "e", "version", "0", "stamp", "s", "time", "0")]
    public async Task A_key_that_holds_something_else_is_left_alone_until_it_is_deleted(params string[] command)
    {
        await Server.CliAsync(command);
        var before = await Server.CliAsync("--no-raw", "DUMP", Key);
        var (app, count) = await ShareAsync(1);

        await Assert.ThrowsAsync<WriteNotAppliedException>(() => count.UpdateAsync(_ => 2));
        Assert.Contains("holds something else", Assert.Single(app.Errors).Message);
        Assert.Equal(before, await Server.CliAsync("--no-raw", "DUMP", Key));

        await Server.CliAsync("DEL", Key);
        Assert.Equal(2, await count.UpdateAsync(value => value + 1));
    }

    [Fact]
    public async Task A_value_that_would_not_be_read_back_whole_is_refused()
    {
        var (_, meter) = await ShareAsync(new Meter());

        Assert.Contains("value.Reading is not read back", (await Assert.ThrowsAsync<WriteNotAppliedException>(() => meter.UpdateAsync(_ => Meter.At(5)))).Message);
    }

    private Task<string> StoredAsync() => Server.CliAsync("HGET", Key, "value");

    private sealed class Meter
    {
        public int Reading { get; private init; }

        public static Meter At(int reading) => new() { Reading = reading };
    }
}
