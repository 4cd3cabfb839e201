namespace Inheriteds.Reactive.Collections.Tests;

public class ConnectCacheTests : StoreTest
{
    [Fact]
    public void An_edit_is_an_update_and_a_reordering_raises_nothing()
    {
        var state = App.Provide("abc");
        var sets = state.ConnectCache(letters => letters, char.ToLowerInvariant).Record();
        state.Set("cba");
        state.Set("Bcd");
        Assert.Equal(["Remove a", "Update B", "Add d"], Assert.Single(sets.Values.Skip(1)).Select(change => $"{change.Reason} {change.Current}"));
    }

    [Fact]
    public void A_repeated_key_is_named_and_that_state_is_passed_over()
    {
        var state = App.Provide("xx");
        var letters = state.ConnectCache(all => all, letter => letter);
        Refused("\"x\"", () => letters.Subscribe());
        state.Set("ab");
        using var cache = letters.AsObservableCache();
        state.Set("cyy");
        Assert.Contains("\"y\"", TakeError().Exception.Message);
        Assert.Equal("ab", string.Concat(cache.Items.Order()));
        state.Set("bc");
        Assert.Equal("bc", string.Concat(cache.Items.Order()));
    }

    [Fact]
    public void A_null_key_is_refused_and_its_item_is_named() =>
        Assert.Contains("\"x\" is null", Assert.Throws<ArgumentException>(() => App.Provide("x").ConnectCache(all => all, _ => (string)null).Subscribe()).Message);
}
