namespace Inheriteds.Reactive.Tests;

/// <summary>What a function sees of providers that have not yet run in the change, and how often it runs.</summary>
public class EvaluationTests : StoreTest
{
    [Fact]
    public void An_untracked_read_brings_a_later_dependent_up_to_date()
    {
        var count = Number(1);
        InheritedDataProvider<int> far = null;
        var reader = App.Compute(c => (c.Of(count), far?.Value));
        var near = App.Compute(c => c.Of(count) * 10);
        far = App.Compute(c => c.Of(near) + c.Of(count));
        count.Set(2);
        Assert.Equal((2, 22), reader.Value);
    }

    [Fact]
    public void An_untracked_read_of_the_readers_own_dependent_gives_its_old_value_and_is_no_cycle()
    {
        var count = Number(1);
        InheritedDataProvider<int> far = null;
        var reader = App.Compute(c => c.Of(count) + (far?.Value ?? 0));
        var near = App.Compute(c => c.Of(reader) * 10);
        far = App.Compute(c => c.Of(near) * 10);
        count.Set(2);
        Assert.Equal((102, 10_200), (reader.Value, far.Value));
    }

    [Fact]
    public void A_selector_that_reads_a_later_dependent_is_not_judged_by_its_old_value()
    {
        var count = Number(1);
        InheritedDataProvider<int> tenfold = null;
        var reader = App.Compute(c => c.ValueOf(count, _ => tenfold?.Value ?? 10));
        tenfold = App.Compute(c => c.Of(count) * 10);
        count.Set(2);
        Assert.Equal(20, reader.Value);
    }

    [Fact]
    public void A_context_is_refused_in_another_function_that_runs_inside_its_own()
    {
        var count = Number(0);
        DependencyContext outer = null;
        InheritedDataProvider<int> inner = null;
        App.Compute(c =>
        {
            outer = c;
            return c.Of(count) == 0 ? 0 : c.Of(inner);
        });
        inner = App.Compute(c => c.Of(count) == 0 ? 0 : outer.Of(count));
        count.Set(1);
        Assert.Same(inner, TakeError().Provider);
    }

    [Fact]
    public void A_long_chain_whose_edges_are_known_runs_once_though_every_link_reads_the_written_provider()
    {
        var (step, runs) = (Number(0), 0);
        var chain = Chain(300, (c, next) =>
        {
            runs++;
            return c.Of(step) == 0 ? 0 : c.Of(step) + (next is null ? 0 : c.Of(next));
        });
        step.Set(1);
        runs = 0;
        step.Set(2);
        Assert.Equal((600, 300), (chain.Value, runs));
    }

    [Fact]
    public void A_long_chain_may_be_uncovered_through_streams_that_are_built_on_every_run()
    {
        var isOn = App.Provide(false);
        var chain = Chain(300, (c, next) => !c.Of(isOn) ? 0 : 1 + (next is null ? 0 : c.Latest(next.ValueOf(x => x), -1)));
        isOn.Set(true);
        Assert.Equal(300, chain.Value);
    }

    [Fact]
    public void A_function_that_runs_while_its_provider_is_gone_waits_without_an_error()
    {
        var (user, extra) = (App.Provide(Bob), Number(0));
        var age = App.Compute(c => c.Of(extra) + c.Of<User>().Age);
        user.Dispose();
        extra.Set(100);
        Assert.Equal(21, age.Value);
        App.Provide(Older(Bob));
        Assert.Equal(122, age.Value);
    }

    [Fact]
    public void A_function_that_can_do_without_a_provider_runs_when_it_goes_and_when_an_equal_one_comes()
    {
        var user = App.Provide(Bob);
        var seen = App.Compute(c => c.MaybeOf<User>()?.Name ?? "nobody").Record();
        user.Dispose();
        App.Provide(Bob);
        Assert.Equal(["Bob", "nobody", "Bob"], seen.Values);
    }

    [Fact]
    public void Dependents_may_leave_in_any_order_and_the_rest_still_follow()
    {
        var count = Number(0);
        InheritedDataProvider<int>[] copies = [.. Enumerable.Range(0, 4).Select(_ => App.Compute(c => c.Of(count)))];
        copies[1].Dispose();
        copies[2].Dispose();
        count.Set(1);
        Assert.Equal([1, 0, 0, 1], copies.Select(copy => copy.Value));
    }

    [Fact]
    public void A_comparer_that_throws_at_a_switch_of_provider_is_reported_and_the_value_is_delivered()
    {
        App.Provide(1);
        var page = App.CreateChild();
        var seen = page.Of<int>().Record();
        page.Provide(2, new() { Comparer = EqualityComparer<int>.Create((_, _) => Boom<bool>()) });
        Assert.Equal(ErrorStage.Comparer, TakeError().Stage);
        Assert.Equal([1, 2], seen.Values);
    }

    // Each link is added before the one that it reads, so a change reaches them in the worst order.
    private InheritedDataProvider<int> Chain(int length, Func<DependencyContext, InheritedDataProvider<int>, int> link)
    {
        var links = new InheritedDataProvider<int>[length + 1];
        foreach (var i in Enumerable.Range(0, length))
        {
            links[i] = App.Compute(c => link(c, links[i + 1]));
        }

        return links[0];
    }
}
