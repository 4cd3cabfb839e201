using System.Collections.Immutable;
using System.Reactive.Subjects;
using Microsoft.Reactive.Testing;

namespace Inheriteds.Reactive.Tests;

public class FamilyTests : StoreTest
{
    [Fact]
    public void An_add_on_hears_each_subscription_and_lets_another_root_read_a_member_at_once()
    {
        using var other = new InheritedScope();
        List<int> asked = [];
        var stream = App.ProvideFamily((DependencyContext _, int key) => key * 2).Observe(3, key => key * 2, asked.Add);
        var (here, there) = (stream.Record(), other.Compute(c => c.Of(stream)).Record());
        Assert.Equal([6, 6, 3, 3], [.. here.Values, .. there.Values, .. asked]);
    }

    [Fact]
    public void Observe_runs_only_while_used_and_once_for_all_its_users()
    {
        var (count, runs) = (App.Provide(1), 0);
        var doubled = App.Observe(c => (c.Of(count) * 2) + (++runs * 0));
        count.Set(2);
        Assert.Equal(0, runs);
        var (first, second, reader) = (doubled.Record(), doubled.Record(), App.Compute(c => c.Of(doubled) - (2 * c.Of(count))));
        var differences = reader.Record();
        count.Set(3);
        Array.ForEach<IDisposable>([first, second, reader], user => user.Dispose());
        count.Set(4);
        Assert.Equal(2, runs);
        Assert.Equal([4, 6, 4, 6, 0, 8], [.. first.Values, .. second.Values, .. differences.Values, .. doubled.Record().Values]);
    }

    [Fact]
    public void Observe_starts_from_an_outside_sources_present_value_and_ends_with_its_scope()
    {
        using var source = new BehaviorSubject<int>(5);
        var page = App.CreateChild();
        var stream = page.Observe(c => c.Latest(source, 0));
        var seen = stream.Record();
        page.Dispose();
        Assert.Equal((5, true, true, false), (Assert.Single(seen.Values), seen.IsCompleted, stream.Record().IsCompleted, source.HasObservers));
    }

    [Fact]
    public void A_first_run_that_throws_goes_to_the_subscriber_and_leaves_nothing()
    {
        var family = App.ProvideFamily((DependencyContext c, int key) => 1 / key);
        Assert.Throws<DivideByZeroException>(() => family.Observe(0).Subscribe(_ => { }));
        Assert.Throws<DivideByZeroException>(() => App.Compute(c => c.Of(family, 0)));
        Assert.Throws<FormatException>(() => family.Observe(1).Subscribe(_ => Boom<int>()));
        Assert.Equal(0, family.Count);
    }

    [Fact]
    public void Keys_are_compared_by_value_and_members_go_with_their_last_user()
    {
        var (factor, key) = (App.Provide(2), App.Provide<int[]>([1, 2]));
        var sums = App.ProvideFamily((DependencyContext c, int[] items) => (items?.Sum() ?? 0) * c.Of(factor));
        var (direct, none, read) = (sums.Observe([1, 2]).Record(), sums.Observe(null).Record(), App.Observe(c => c.Of(sums, c.Of(key))).Record());
        Assert.Equal(2, sums.Count);
        App.Batch(() => factor.Set(10) && key.Set([4]));
        Assert.Equal([6, 40], read.Values);
        direct.Dispose();
        none.Dispose();
        Assert.Equal(1, sums.Count);
        read.Dispose();
        Assert.Equal(0, sums.Count);
    }

    [Fact]
    public void A_member_outlasts_its_last_user_by_the_grace_period()
    {
        var (clock, runs) = (new TestScheduler(), 0);
        var family = App.ProvideFamily((DependencyContext _, int _) => ++runs, new() { ReleaseAfter = TimeSpan.FromTicks(10), Scheduler = clock });
        family.Observe(1).Record().Dispose();
        clock.AdvanceBy(9);
        var reader = App.Compute(c => c.Of(family, 1));
        clock.AdvanceBy(5);
        reader.Dispose();
        clock.AdvanceBy(9);
        Assert.Equal((1, 1), (family.Count, runs));
        clock.AdvanceBy(1);
        Assert.Equal(0, family.Count);
    }

    [Fact]
    public void Members_read_each_other_to_any_depth_and_a_cycle_is_refused()
    {
        var start = App.Provide(0);
        ProviderFamily<int, int> chain = null;
        chain = App.ProvideFamily((DependencyContext c, int n) => n == 0 ? c.Of(start) : c.Of(chain, n < 0 ? n : n - 1) + 1);
        using (var seen = chain.Observe(2_000).Record())
        {
            start.Set(1);
            Assert.Equal([2_000, 2_001], seen.Values);
        }

        Assert.Throws<DependencyCycleException>(() => chain.Observe(-1).Record());
        Assert.Equal(0, chain.Count);
    }

    [Fact]
    public void Keys_that_were_used_once_are_collected()
    {
        var family = App.ProvideFamily((DependencyContext c, Theme key) => key.Name + c.MaybeOf<User>());
        var keys = Enumerable.Range(0, 10_000).Select(i => new Theme($"{i}")).Select(key =>
        {
            family.Observe(key).Record().Dispose();
            return new WeakReference(key);
        }).ToList();
        CollectAllGarbage();
        Assert.InRange(keys.Count(key => key.IsAlive), 0, 1);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_split_provider_wakes_only_the_changed_keys_without_a_glitch(bool isDerived)
    {
        var (written, selections) = (App.Provide(ImmutableArray.Create(0, 0, 0)), 0);
        var whole = isDerived ? App.Compute(c => c.Of(written)) : written;
        var parts = whole.SplitByKey((all, i) => all[i] + (++selections * 0), (before, after) => Enumerable.Range(0, 3).Where(i => before[i] != after[i]));
        var seen = Enumerable.Range(0, 3).Select(i => parts.Observe(i).Record()).ToList();
        var difference = App.Observe(c => c.Of(parts, 1) - c.Of(whole)[1]).Record();
        selections = 0;
        written.Update(all => all.SetItem(1, 5));
        Assert.Equal(1, selections);
        Assert.Throws<FormatException>(() => App.Transaction(() => written.Update(all => all.SetItem(2, 6)) && Boom<bool>()));
        written.Update(all => all.SetItem(2, 6));
        App.Reset();
        whole.Dispose();
        Assert.Equal(["0", "0 5 0", "0 6 0", "0"], seen.Append(difference).Select(each => string.Join(' ', each.Values)));
        Assert.True(seen.TrueForAll(each => each.IsCompleted) && parts.Count == 0);
    }

    // first ─ its part ─ second (declared, and written in the same batch) ─ its part
    [Fact]
    public void A_split_provider_that_follows_anothers_part_is_not_taken_as_final()
    {
        static ProviderFamily<int, int> Split(InheritedProvider<int[]> whole) =>
            whole.SplitByKey((all, i) => all[i], (before, after) => Enumerable.Range(0, 2).Where(i => before[i] != after[i]));
        var first = App.Provide<int[]>([0, 0]);
        var second = App.Provide<int[]>([0, 0], With(ProviderDependency.On(Split(first).Observe(0), (int[] all, int part) => new[] { all[0], part })) with { Key = 2 });
        var parts = Split(second);
        var seen = App.Observe(c => (c.Of(parts, 0), c.Of(parts, 1))).Record();
        App.Batch(() => second.Set([1, 0]) && first.Set([2, 0]));
        Assert.Equal([(0, 0), (1, 2)], seen.Values);
    }

    [Fact]
    public async Task Another_roots_member_is_read_as_an_outside_source()
    {
        using var user = new InheritedScope();
        var whole = App.Provide<int[]>([1]);
        var (parts, family) = (whole.SplitByKey((all, i) => all[i], (_, _) => new int[1]), App.ProvideFamily((DependencyContext c, int i) => c.Of(whole)[i]));
        var (part, member) = (user.Compute(c => c.Of(parts, 0)), user.Observe(c => c.Of(family, 0)).Record());
        Refused("Read it with Latest", () => user.Compute(c => c.Of(family, 0)));
        whole.Set([2]);
        await user.WhenDelivered();
        Assert.Equal([2, 1, 2], member.Values.Prepend(part.Value));
    }

    [Fact]
    public void A_reader_keeps_the_last_value_of_a_stream_whose_scope_has_ended()
    {
        var (page, more) = (App.CreateChild(), Number(0));
        App.Provide(Bob);
        var age = page.Observe(c => c.Of<User>().Age);
        var sum = App.Compute(c => c.Of(age) + c.Of(more));
        page.Dispose();
        more.Set(10);
        Assert.Equal(31, sum.Value);
    }
}
