using DynamicData.Kernel;

namespace Inheriteds.Reactive.Collections.Tests;

public class CollectionProviderTests : StoreTest
{
    private readonly CollectionProvider<Row, long> _rows;

    public CollectionProviderTests() => _rows = App.ProvideCollection((Row row) => row.Id, [new(1, 1), new(2, 1)]);

    [Fact]
    public void An_edit_says_whether_it_changed_anything_and_only_then_is_sent()
    {
        var sets = _rows.Connect().Record();
        Assert.False(_rows.AddOrUpdate(new Row(1, 1)) || _rows.Remove(3) || _rows.Remove([3, 4]) || _rows.AddOrUpdate([]));
        Assert.True(_rows.AddOrUpdate([new(1, 5), new(3, 1), new(4, 1), new(1, 2)]) && _rows.Remove([2, 3, 9]) && _rows.Remove(4));
        Assert.Equal("1:2", App.Get<CollectionSnapshot<Row, long>>().Items.Text());
        Assert.Equal((true, false), (_rows.Clear(), _rows.Clear()));
        Assert.Equal([(2, 0, 0), (2, 1, 0), (0, 0, 2), (0, 0, 1), (0, 0, 1)], sets.Values.Select(set => (set.Adds, set.Updates, set.Removes)));
    }

    [Fact]
    public void A_batch_is_one_change_set_and_one_that_is_undone_or_ends_where_it_began_is_none()
    {
        var sets = _rows.Connect().Record();
        App.Batch(() => _rows.AddOrUpdate(new Row(3, 1)) && _rows.AddOrUpdate(new Row(3, 2)) && _rows.Remove(1));
        Assert.Throws<FormatException>(() => App.Batch(() => _rows.Clear() && Boom<bool>()));
        App.Batch(() => _rows.Remove(2) && _rows.AddOrUpdate(new Row(2, 1)));
        Assert.Equal(["Remove 1:1", "Add 3:2"], Assert.Single(sets.Values.Skip(1)).Select(change => $"{change.Reason} {change.Current}"));
    }

    [Fact]
    public void An_empty_collection_gives_one_first_set() =>
        Assert.Empty(Assert.Single(App.ProvideCollection((int n) => n).Connect().Record().Values));

    [Fact]
    public void An_items_stream_wakes_for_that_item_alone_and_says_when_it_is_absent()
    {
        var seen = _rows.ItemOf(3).Record();
        _rows.AddOrUpdate(new Row(3, 1));
        _rows.Edit(all => all.Clear().AddOrUpdate(new Row(3, 1)));
        _rows.AddOrUpdate(new Row(3, 2));
        _rows.Remove(3);
        _rows.AddOrUpdate(new Row(4, 1));
        Assert.Equal(["absent", "3:1", "3:2", "absent"], seen.Values.Select(row => row.HasValue ? $"{row.Value}" : "absent"));
    }

    [Fact]
    public void An_items_stream_is_an_edge_of_the_graph()
    {
        var seen = App.ProvideData("", With(ProviderDependency.On(
            _rows.ItemOf(1), _rows.ItemOf(2), (string _, Optional<Row> a, Optional<Row> b) => $"{a.Value} {b.Value}"))).Record();
        _rows.AddOrUpdate([new(1, 2), new(2, 2)]);
        Assert.Equal(["1:1 2:1", "1:2 2:2"], seen.Values);
    }

    [Fact]
    public void A_reset_goes_back_to_the_first_items_in_one_change_set()
    {
        _rows.Edit(all => all.Remove(1).AddOrUpdate(new Row(3, 1)));
        var sets = _rows.Connect().Record();
        App.Reset();
        Assert.Equal(["Add 1:1", "Remove 3:1"], Assert.Single(sets.Values.Skip(1)).Select(change => $"{change.Reason} {change.Current}"));
    }

    [Fact]
    public void A_single_edit_among_many_items_looks_at_that_item_alone()
    {
        var looks = 0;
        var items = App.ProvideCollection((Counted item) => item.Id, Enumerable.Range(0, 50_000).Select(id => new Counted(id, 0, () => looks++)));
        var (sets, own) = (items.Connect().Record(), items.ItemOf(7).Record());
        App.Compute(c => c.Of(items));
        looks = 0;
        items.AddOrUpdate(new Counted(7, 1, () => looks++));
        items.Remove(8);
        Assert.Equal((3, 2), (sets.Values.Count, own.Values.Count));
        Assert.InRange(looks, 1, 10);
    }

    [Fact]
    public void An_edit_that_fails_halfway_changes_nothing_and_the_next_is_heard()
    {
        using var mirror = _rows.Connect().AsObservableCache();
        Assert.Throws<ArgumentNullException>("item", () => _rows.AddOrUpdate([new(3, 1), null]));
        Assert.Throws<FormatException>(() => _rows.Edit(all => all.Clear().Remove(Boom<long>())));
        _rows.Remove(1);
        Assert.Equal("2:1", mirror.Items.Text());
    }

    [Fact]
    public void Null_arguments_are_named()
    {
        var names = App.ProvideCollection((User user) => user.Name);
        Assert.Throws<ArgumentNullException>("key", () => App.ProvideCollection<int, int>(null));
        Assert.Throws<ArgumentNullException>("items", () => names.AddOrUpdate((User[])null));
        Assert.Throws<ArgumentException>("item", () => names.AddOrUpdate(new User(null, 1)));
        Assert.Throws<ArgumentNullException>("key", () => names.Remove((string)null));
        Assert.Throws<ArgumentNullException>("keys", () => names.Remove((string[])null));
        Assert.Throws<ArgumentNullException>("key", () => names.ItemOf(null));
        Assert.Throws<ArgumentNullException>("edit", () => names.Edit(null));
    }

    private sealed record Counted(int Id, int Version, Action OnLook)
    {
        public bool Equals(Counted other)
        {
            OnLook();
            return (Id, Version) == (other?.Id, other?.Version);
        }

        public override int GetHashCode() => Id;
    }
}
