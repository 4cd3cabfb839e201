namespace Inheriteds.Reactive.Collections.Tests;

/// <summary>DynamicData's operators over keyed change sets, from a list in a state and from a collection provider.</summary>
public class PipelineTests : StoreTest
{
    public static TheoryData<string> Sources => ["ConnectCache", "CollectionProvider"];

    [Theory, MemberData(nameof(Sources))]
    public void Filtered_sorted_and_grouped_views_equal_the_state_after_random_edits(string source)
    {
        foreach (var history in Rows.Histories(ids: 40, values: 2))
        {
            using var page = App.CreateChild();
            var (rows, set) = Provide(page, source);
            using var filtered = rows.Filter(row => row.Value > 1).AsObservableCache();
            using var groups = rows.Group(row => row.Value).AsObservableCache();
            rows.SortAndBind(out var sorted, Comparer<Row>.Create((a, b) => a.Id.CompareTo(b.Id))).Subscribe();
            foreach (var next in history.Select(all => all.DistinctBy(row => row.Id).ToArray()))
            {
                set(next);
                Assert.Equal(next.SortedText(), sorted.Text());
                Assert.Equal(next.Where(row => row.Value > 1).SortedText(), filtered.Items.SortedText());
                Assert.Equal(
                    next.GroupBy(row => row.Value).OrderBy(group => group.Key).Select(group => group.SortedText()),
                    groups.Items.OrderBy(group => group.Key).Select(group => group.Cache.Items.SortedText()));
            }
        }
    }

    [Theory, MemberData(nameof(Sources))]
    public void After_a_reload_of_equal_rows_changes_name_the_instances_that_the_subscriber_holds(string source)
    {
        var (rows, set) = Provide(App, source);
        Row edited = new(1, 1), removed = new(2, 1);
        var sets = rows.Record();
        set([edited, removed]);
        set([new(1, 1), new(2, 1), new(3, 1)]);
        set([new(1, 1), new(2, 1)]);
        set([new(1, 2)]);
        Assert.Same(edited, sets.Values[^1].Single(change => change.Key == 1).Previous.Value);
        Assert.Same(removed, sets.Values[^1].Single(change => change.Key == 2).Current);
    }

    [Theory, MemberData(nameof(Sources))]
    public void A_pipeline_feeds_a_provider_and_an_expression(string source)
    {
        var (rows, set) = Provide(App, source);
        set([new(1, 1), new(2, 20)]);
        var large = rows.Filter(row => row.Value > 9).ToCollection();
        var sums = Number(0, ProviderDependency.On(large, (int _, IReadOnlyCollection<Row> all) => all.Sum(row => row.Value))).Record();
        var count = App.Compute(c => c.Latest(large, []).Count);
        set([new(1, 30), new(2, 20)]);
        Assert.Equal(2, count.Value);
        set([]);
        Assert.Equal([20, 50, 0], sums.Values);
    }

    private static (IObservable<IChangeSet<Row, long>> Rows, Action<Row[]> Set) Provide(InheritedScope scope, string source)
    {
        if (source == "ConnectCache")
        {
            var state = scope.Provide<Row[]>([]);
            return (state.ConnectCache(all => all, row => row.Id), next => state.Set(next));
        }

        var rows = scope.ProvideCollection((Row row) => row.Id);
        return (rows.Connect(), next => rows.Edit(all => all.Clear().AddOrUpdate(next)));
    }
}
