namespace Inheriteds.Reactive.Tests;

public class AsyncValueTests : StoreTest
{
    [Fact]
    public void A_view_can_be_given_each_state_with_no_load_behind_it()
    {
        var state = App.Provide(AsyncValue.Loading<int>());
        var shown = App.ValueOf((AsyncValue<int> count) => count.Match(() => "wait", x => count.IsLoading ? $"{x}..." : $"{x}", error => error.Message)).Record();
        state.Set(AsyncValue.Loaded(1));
        state.Set(AsyncValue.Reloading(1));
        state.Set(AsyncValue.Failed<int>(new FormatException("down")));
        Assert.Equal(["wait", "1", "1...", "down"], shown.Values);
    }

    [Fact]
    public void Null_may_be_what_was_loaded() => Assert.True(AsyncValue.Loaded<string>(null).Match(() => false, value => value is null, _ => false));

    [Fact]
    public void Null_arguments_are_named()
    {
        var state = AsyncValue.Loaded(1);
        Assert.Throws<ArgumentNullException>("error", () => AsyncValue.Failed<int>(null));
        Assert.Throws<ArgumentNullException>("loading", () => state.Match(null, x => x, _ => 0));
        Assert.Throws<ArgumentNullException>("value", () => state.Match(() => 0, null, _ => 0));
        Assert.Throws<ArgumentNullException>("error", () => state.Match(() => 0, x => x, null));
    }
}
