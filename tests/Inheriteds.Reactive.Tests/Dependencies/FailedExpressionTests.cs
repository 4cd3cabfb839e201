namespace Inheriteds.Reactive.Tests;

public class FailedExpressionTests : StoreTest
{
    private readonly InheritedProvider<string> _item;
    private readonly InheritedDataProvider<int> _price;

    public FailedExpressionTests()
    {
        var prices = new Dictionary<string, int> { ["pen"] = 2, ["ink"] = 2, ["book"] = 9 };
        _item = App.Provide("pen");
        _price = App.Derive(c => prices[c.Of(_item)]);
    }

    [Theory]
    [InlineData("handle")]
    [InlineData("type")]
    [InlineData("selector")]
    [InlineData("maybe")]
    [InlineData("stream")]
    [InlineData("chain")]
    [InlineData("declared")]
    public void Its_readers_are_held_back_and_catch_up(string way)
    {
        var (stream, chain) = (App.ValueOf((int price) => price), App.Observe(c => c.Of(_price)));
        var line = way == "declared"
            ? App.ProvideData("", With(ProviderDependency.On(_item, stream, (string _, string item, int price) => $"{item} {price}")) with { Key = way })
            : App.Compute(c => c.Of(_item) + " " + way switch
            {
                "handle" => c.Of(_price),
                "type" => c.Of<int>(),
                "selector" => c.ValueOf((int price) => price),
                "maybe" => c.MaybeOf<int>(),
                "stream" => c.Latest(stream, 0),
                _ => c.Of(chain),
            });
        var seen = line.Record();
        _item.Set("laptop");
        Assert.Equal((_price, 2), (TakeError().Provider, _price.Value));
        _item.Set("ink");
        _item.Set("book");
        Assert.Equal(["pen 2", "ink 2", "book 9"], seen.Values);
    }

    [Fact]
    public void A_reader_may_ask_for_the_failure_or_catch_it()
    {
        var asking = App.Observe(c => c.FailureOf(_price)?.GetType().Name ?? $"{c.Of(_price)}").Record();
        var catching = App.Observe(c => Record.Exception(() => c.Of(_price)) is KeyNotFoundException).Record();
        _item.Set("laptop");
        _item.Set("ink");
        TakeError();
        Assert.Equal(["2", nameof(KeyNotFoundException), "2"], asking.Values);
        Assert.Equal([false, true, false], catching.Values);
    }

    [Fact]
    public void Meanwhile_a_new_listener_waits_and_a_new_value_is_refused()
    {
        _item.Set("laptop");
        TakeError();
        List<int> heard = [];
        App.Listen(c => c.Of(_price) - 2, heard.Add);
        var observed = App.Observe(c => c.Of(_price) - 2).Record();
        Assert.Throws<KeyNotFoundException>(() => App.Compute(c => c.Of(_price)));
        Assert.Throws<FormatException>(() => App.Transaction(() => _item.Set("ink") && Boom<bool>()));
        Assert.Empty(heard.Concat(observed.Values));
        _item.Set("ink");
        Assert.Equal([0, 0], heard.Concat(observed.Values));
    }

    [Fact]
    public async Task A_reader_in_another_root_is_held_back_too()
    {
        using var user = new InheritedScope();
        user.BridgeAll(App);
        var seen = user.Observe(c => $"{c.Of<string>()} {c.Of<int>()}").Record();
        _item.Set("laptop");
        _item.Set("ink");
        await user.WhenDelivered();
        TakeError();
        Assert.Equal(["pen 2", "ink 2"], seen.Values);
    }

    [Fact]
    public void A_command_is_disabled_meanwhile()
    {
        using var command = App.Compute(c => c.Of(_price) > 0).ToCommand(() => { }, UiThread.Any);
        _item.Set("laptop");
        TakeError();
        Assert.False(command.CanExecute(null));
        _item.Set("ink");
        Assert.True(command.CanExecute(null));
    }

    [Fact]
    public void Its_readers_go_on_with_its_last_value_once_it_is_disposed()
    {
        var line = App.Compute(c => $"{c.Of(_item)} {c.Of(_price)}");
        _item.Set("laptop");
        TakeError();
        _price.Dispose();
        _item.Set("book");
        Assert.Equal("book 2", line.Value);
    }
}
