using CsCheck;
using DynamicData;

namespace Inheriteds.Reactive.Collections.Tests;

public sealed class CollectionTests : IDisposable
{
    private readonly InheritedScope _scope = new();

    public void Dispose() => _scope.Dispose();

    [Fact]
    public void A_removal_names_the_instance_that_the_subscriber_was_given()
    {
        int[] given = [1];
        List<int[]> removed = [];
        var state = _scope.Provide<int[][]>([given]);
        state.ConnectList(rows => rows, row => row[0]).OnItemRemoved(removed.Add).Subscribe();
        state.ConnectCache(rows => rows, row => row[0]).OnItemRemoved(removed.Add).Subscribe();
        state.Set([[1], [2]]);
        state.Set([[2]]);
        Assert.Equal(2, removed.Count(row => ReferenceEquals(row, given)));
    }

    [Fact]
    public void Bound_collections_equal_the_state_after_random_edits()
    {
        // Keys that differ only in the high half make hashes collide.
        var states = Gen.Select(Gen.Int[0, 20], Gen.Int[0, 1], Gen.Int[0, 2], (a, b, v) => (Id: ((long)b << 32) + a, Value: v)).Array[0, 30].Array[1, 8];
        for (uint seed = 0; seed < 300; seed++)
        {
            using var scope = new InheritedScope();
            var state = scope.Provide<(long Id, int Value)[]>([]);
            var rows = scope.ProvideCollection(((long Id, int Value) r) => r.Id);
            using var binding = state.ConnectList(s => s, r => r.Id).Bind(out var list).Subscribe();
            using var cache = state.ConnectCache(s => s.DistinctBy(r => r.Id), r => r.Id).AsObservableCache();
            using var mirror = rows.Connect().AsObservableCache();
            foreach (var next in states.Generate(new PCG(1, seed), null, out _))
            {
                var distinct = next.DistinctBy(r => r.Id).Order().ToArray();
                state.Set(next);
                rows.Edit(all => all.Keys.Except(next.Select(r => r.Id)).Aggregate(all, (s, id) => s.Remove(id)).AddOrUpdate(distinct));
                Assert.Equal(next, list);
                Assert.Equal(distinct, cache.Items.Order());
                Assert.Equal(distinct, mirror.Items.Order());
                Assert.Equal(distinct.Length, rows.Value.Count);
            }
        }
    }

    [Fact]
    public void A_rotation_is_one_move()
    {
        var state = _scope.Provide("abcd");
        List<IChangeSet<char>> seen = [];
        state.ConnectList(s => s, c => c).Subscribe(seen.Add);
        state.Set("bcda");
        Assert.Equal(ListChangeReason.Moved, Assert.Single(seen[1]).Reason);
    }

    [Fact]
    public void A_repeated_key_is_named() => Assert.Contains(
        "\"x\"", Assert.Throws<InvalidOperationException>(() => _scope.Provide("xx").ConnectCache(s => s, c => c).Subscribe()).Message);

    [Fact]
    public void A_batch_is_one_change_set_and_an_item_wakes_alone()
    {
        var rows = _scope.ProvideCollection((int n) => n);
        List<int> sizes = [];
        List<bool> present = [];
        rows.Connect().Subscribe(c => sizes.Add(c.Count));
        rows.ItemOf(1).Subscribe(o => present.Add(o.HasValue));
        _scope.Batch(() => { rows.AddOrUpdate(1); rows.AddOrUpdate(2); });
        Assert.Throws<FormatException>(() => _scope.Batch(() => { rows.Remove(1); throw new FormatException(); }));
        rows.Remove(2);
        rows.Remove(1);
        Assert.Equal([0, 2, 1, 1], sizes);
        Assert.Equal([false, true, false], present);
    }

    [Fact]
    public void A_pipeline_feeds_a_provider()
    {
        var rows = _scope.ProvideCollection((int n) => n, [1, 20]);
        var large = rows.Connect().Filter(n => n > 9).ToCollection();
        var sum = _scope.ProvideData(0, new() { Dependencies = [ProviderDependency.On(large, (int _, IReadOnlyCollection<int> all) => all.Sum())] });
        rows.AddOrUpdate(30);
        Assert.Equal(50, sum.Value);
    }
}
