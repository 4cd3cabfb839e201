namespace Inheriteds.Reactive.Persistence.Tests.Saving;

public sealed class FollowingTests : PersistenceTest
{
    private SharedStorage Shared { get; } = new();

    [Fact]
    public async Task Each_change_from_outside_is_loaded_and_none_is_saved_back()
    {
        var kept = await KeepRestored(new() { Storage = Shared });
        foreach (var owner in new[] { "Bob", "Bob", "Eve" })
        {
            Shared.Put("cart", Shared.Texts.GetValueOrDefault("cart", "").Contains(owner) ? Shared.Texts["cart"] + " " : Sample.Replace("Zoë", owner));
            await kept.HandOverAsync();
            Assert.Equal(owner, Cart.Value.Owner);
        }

        await kept.DisposeAsync();
        Assert.Equal((0, false), (Shared.Writes, Shared.IsWatched));
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task What_dependencies_make_of_such_a_change_is_not_saved_back_either()
    {
        var size = App.Provide(10);
        var cart = App.CreateChild().Provide(Cart.Value, new() { Dependencies = [ProviderDependency.On(size, (Cart cart, int size) => cart with { Size = size })] });
        var kept = cart.Persist("cart", new() { Storage = Shared, TimeProvider = Clock });
        await Soon(kept.WhenRestored());
        Shared.Put("cart", Sample);
        await kept.HandOverAsync();
        await kept.FlushAsync();
        Assert.Equal(("Zoë", 10, 0), (cart.Value.Owner, cart.Value.Size, Shared.Writes));
    }

    [Fact]
    public async Task A_provider_follows_again_after_its_own_save()
    {
        var kept = await KeepRestored(new() { Storage = Shared });
        Rename();
        await kept.FlushAsync();
        Shared.Put("cart", Sample);
        await kept.HandOverAsync();
        Assert.Equal(("Zoë", 1), (Cart.Value.Owner, Shared.Writes));
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task An_unsaved_write_wins_and_the_other_value_is_kept_aside()
    {
        var kept = await KeepRestored(new() { Storage = Shared });
        Rename();
        Shared.Put("cart", Sample);
        await kept.FlushAsync();
        Assert.Contains("Ada", Shared.Texts["cart"]);
        Assert.Equal(Sample, Shared.Texts["cart.1.kept"]);
    }

    [Fact]
    public async Task A_hand_over_does_not_hide_a_dropped_member_from_the_side_that_saves()
    {
        var newer = Sample.Replace("\"Size\"", "\"Volume\"");
        Shared.Put("cart", newer);
        using var prerender = new InheritedScope();
        prerender.Errors.Subscribe(_ => { });
        var text = await prerender.Provide(Cart.Value).Persist("cart", new() { Storage = Shared }).HandOverAsync();

        var kept = await KeepRestored(new() { Storage = Shared, HandedOver = text });
        Rename();
        await kept.FlushAsync();
        Assert.Equal(newer, Shared.Texts["cart.1.kept"]);
    }

    [Theory]
    [InlineData("\"schema\":1", "\"schema\":2")]
    [InlineData("\"Size\"", "\"Volume\"")]
    public async Task What_a_newer_app_writes_is_left_alone_until_this_one_saves(string from, string to)
    {
        var kept = await KeepRestored(new() { Storage = Shared });
        var newer = Sample.Replace(from, to);
        Shared.Put("cart", newer);
        await kept.HandOverAsync();
        Assert.Equal(newer, Assert.Single(Shared.Texts).Value);

        Rename();
        await kept.FlushAsync();
        Assert.Equal(newer, Shared.Texts["cart.1.kept"]);
    }
}
