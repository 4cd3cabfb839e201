namespace Inheriteds.Reactive.Tests;

public class RootEqualityTests : StoreTest
{
    [Fact]
    public void A_write_that_Equals_overlooks_is_reported_once_with_the_member_and_the_remedy()
    {
        var rows = App.Provide<Entity[]>([new(1, "Ada")]);
        Assert.False(rows.Set([new(1, "Ada")]));
        Assert.Empty(Errors.TakeNew());
        Assert.False(rows.Set([new(1, "Grace")]) || App.Batch(() => rows.Set([new(1, "Joan")])));
        Assert.Matches(@"\[0\]\.Name differs.*Exact", TakeError().Exception.Message);
    }

    [Fact]
    public async Task An_exact_root_sees_the_change_everywhere()
    {
        using var root = new InheritedScope(new() { Equality = StateEquality.Exact });
        var entity = root.Provide(new Entity(1, "Ada"));
        IObservable<Entity>[] streams =
        [
            entity.ValueOf(each => each), root.Watch((Entity each) => each), root.Compute(c => c.ValueOf((Entity each) => each)), root.Observe(c => c.Of<Entity>()),
            root.ProvideFamily((DependencyContext c, int _) => c.Of(entity)).Observe(0),
        ];
        var (seen, load) = (Array.ConvertAll(streams, stream => stream.Record()), root.ProvideAsync(c => c.Of(entity), (each, _) => Task.FromResult(each.Name)));
        Assert.True(entity.Set(new(1, "Grace")));
        Assert.All(seen, each => Assert.Equal("Grace", each.Values[^1].Name));
        Assert.Equal("Grace", await load.WhenLoaded(TestContext.Current.CancellationToken));
    }

    private sealed class Entity(int id, string name)
    {
        public int Id { get; } = id;

        public string Name { get; } = name;

        public override bool Equals(object obj) => obj is Entity other && other.Id == Id;

        public override int GetHashCode() => Id;
    }
}
