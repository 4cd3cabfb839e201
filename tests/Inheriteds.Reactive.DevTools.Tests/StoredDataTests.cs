using Inheriteds.Reactive.Persistence;

namespace Inheriteds.Reactive.DevTools.Tests;

public sealed class StoredDataTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();
    private readonly InheritedScope _root = new();
    private readonly InheritedProvider<Cart> _cart;
    private readonly PersistedState _saved;
    private readonly TimeTravel _travel;
    private readonly RecordedState _empty;

    public StoredDataTests()
    {
        _cart = _root.Provide(new Cart(0));
        _saved = Persist(_cart);
        _travel = new TimeTravel(_root, _ => { });
        _empty = _travel.Capture();
    }

    public void Dispose()
    {
        _root.Dispose();
        _folder.Delete(recursive: true);
    }

    [Theory]
    [InlineData("flush")]
    [InlineData("link")]
    [InlineData("provider")]
    [InlineData("root")]
    [InlineData("root async")]
    public async Task A_write_that_was_pending_is_saved_and_the_past_is_not(string ending)
    {
        await _saved.WhenRestored();
        _cart.Set(new(5));
        _travel.GoTo(_empty);
        Assert.Equal(0, _cart.Value.Items);
        await (ending switch
        {
            "flush" => _saved.FlushAsync(),
            "link" => _saved.DisposeAsync().AsTask(),
            "provider" => Task.Run(_cart.Dispose, TestContext.Current.CancellationToken),
            "root" => Task.Run(_root.Dispose, TestContext.Current.CancellationToken),
            _ => _root.DisposeAsync().AsTask(),
        });

        Assert.Equal(5, await Stored());
    }

    [Fact]
    public async Task Travel_alone_stores_nothing_even_through_a_dependency()
    {
        var total = _root.Provide(new Cart(0), new() { Key = "total", Dependencies = [ProviderDependency.On(_cart, (Cart _, Cart cart) => new Cart(cart.Items * 2))] });
        await using var saved = Persist(total, "total");
        await _root.WhenReady(TestContext.Current.CancellationToken);
        _cart.Set(new(5));
        var full = _travel.Capture();
        await Task.WhenAll(saved.FlushAsync(), _saved.FlushAsync());
        Array.ForEach(_folder.GetFiles(), file => file.Delete());

        foreach (var state in new[] { _empty, full, _empty })
        {
            _travel.GoTo(state);
            await Task.WhenAll(saved.FlushAsync(), _saved.FlushAsync());
        }

        Assert.Equal(0, total.Value.Items);
        Assert.Empty(_folder.GetFiles());
    }

    [Fact]
    public async Task A_write_after_travel_builds_on_what_is_shown_and_is_saved()
    {
        await _saved.WhenRestored();
        _cart.Set(new(5));
        _travel.GoTo(_empty);
        _cart.Update(cart => new(cart.Items + 1));
        await _saved.FlushAsync();

        Assert.Equal(1, await Stored());
    }

    private PersistedState Persist(InheritedProvider<Cart> provider, string key = "cart") =>
        provider.Persist(key, new() { Storage = new FileStorage(_folder.FullName), SaveDelay = TimeSpan.FromHours(1) });

    private async Task<int> Stored()
    {
        await using var next = new InheritedScope();
        var cart = next.Provide(new Cart(-1));
        await Persist(cart).WhenRestored();
        return cart.Value.Items;
    }

    public sealed record Cart(int Items);
}
