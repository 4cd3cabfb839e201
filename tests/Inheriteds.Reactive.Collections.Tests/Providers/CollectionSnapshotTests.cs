namespace Inheriteds.Reactive.Collections.Tests;

public class CollectionSnapshotTests
{
    private static readonly CollectionSnapshot<Row, long> Empty = new CollectionProvider<Row, long>(row => row.Id).Value;

    [Fact]
    public void Every_snapshot_on_the_way_agrees_with_a_dictionary_and_stays_as_it_was()
    {
        foreach (var history in Rows.Histories(ids: 80, values: 3))
        {
            var (snapshot, model) = (Empty, new Dictionary<long, Row>());
            List<(CollectionSnapshot<Row, long>, string)> past = [];
            foreach (var row in history.SelectMany(rows => rows))
            {
                model.Remove(row.Id);
                snapshot = row.Value > 1 && model.TryAdd(row.Id, row) ? snapshot.AddOrUpdate(row) : snapshot.Remove(row.Id);
                Assert.Equal((model.Count, row.Value > 1), (snapshot.Count, snapshot.TryGet(row.Id, out _)));
                past.Add((snapshot, model.Values.SortedText()));
            }

            Assert.Equal(snapshot.Items.Select(row => row.Id), snapshot.Keys);
            foreach (var (old, text) in past)
            {
                Assert.Equal(text, old.Items.SortedText());
                Assert.Equal(text == past[^1].Item2, old.Equals((object)snapshot));
            }
        }
    }

    [Fact]
    public void Keys_that_differ_in_any_one_bit_are_kept_apart_in_any_order()
    {
        Row[] rows = [new(0, 1), .. Enumerable.Range(0, 64).Select(bit => new Row(1L << bit, 1))];
        var (forwards, backwards) = (Empty.AddOrUpdate(rows), Empty.AddOrUpdate(Enumerable.Reverse(rows)));
        Assert.All(rows, row => Assert.Same(row, forwards.Lookup(row.Id).Value));
        Assert.Equal((forwards, forwards.GetHashCode(), "65 items"), (backwards, backwards.GetHashCode(), backwards.ToString()));
        Assert.Equal(Empty, forwards.Remove(backwards.Keys));
    }
}
