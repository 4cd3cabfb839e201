using System.Collections.ObjectModel;
using System.Reactive.Linq;
using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Tests;

public class TrackedTests : StoreTest
{
    private int _runs;

    [Fact]
    public void It_depends_on_what_it_read_last_time()
    {
        var (flag, a, b) = (App.Provide(true), Number(1), Number(2));
        var seen = App.Compute(c => Ran(c.Of<bool>() ? c.Of(a) : c.Of(b))).Record();
        b.Set(3);
        flag.Set(false);
        a.Set(4);
        Assert.Equal([1, 3], seen.Values);
        Assert.Equal(2, _runs);
    }

    [Fact]
    public void Selected_and_untracked_reads_spare_reruns()
    {
        var (user, theme) = (App.Provide(Bob), App.Provide(new Theme("light")));
        App.Derive(c => Ran($"{c.ValueOf((User u) => u.Name)} {c.Watch((User u) => u.Name).Age} {c.Get<Theme>().Name}"));
        user.Update(Older);
        theme.Set(new("dark"));
        user.Set(new("Ada", 30));
        Assert.Equal(("Ada 30 dark", 2), (App.Get<string>(), _runs));
    }

    [Fact]
    public void Maybe_reads_follow_a_providers_coming_and_going_and_Of_waits()
    {
        var maybe = App.Compute(c => c.MaybeOf<User>()?.Name).Record();
        var age = App.Compute(c => c.MaybeValueOf((User u) => u.Age, -1)).Record();
        var user = App.Provide(Bob);
        var plain = App.Compute(c => c.Of<User>().Age).Record();
        user.Dispose();
        App.Provide(Older(Bob));
        Assert.Equal([null, "Bob", null, "Bob"], maybe.Values);
        Assert.Equal([-1, 21, -1, 22], age.Values);
        Assert.Equal([21, 22], plain.Values);
    }

    [Theory]
    [InlineData(50)]
    [InlineData(5_000)]
    public void A_source_first_read_in_a_change_is_up_to_date_however_deep(int length)
    {
        var flag = App.Provide(false);
        var chain = new InheritedDataProvider<int>[length];
        for (var i = 0; i < length; i++)
        {
            var next = i + 1;
            chain[i] = App.Compute(c => Ran(0) + (c.Of(flag) ? 1 + (next < length ? c.Of(chain[next]) : 0) : 0));
        }

        _runs = 0;
        flag.Set(true);
        Assert.Equal(length, chain[0].Value);
        Assert.InRange(_runs, length, length <= 100 ? length : 2 * length);
    }

    [Fact]
    public void Two_may_swap_who_reads_whom_without_a_cycle()
    {
        var flag = App.Provide(true);
        InheritedDataProvider<int> b = null;
        var a = App.Compute(c => c.Of(flag) ? 1 : c.Of(b) + 1);
        b = App.Compute(c => c.Of(flag) ? c.Of(a) + 1 : 10);
        flag.Set(false);
        Assert.Equal((11, 10), (a.Value, b.Value));
        flag.Set(true);
        Assert.Equal((1, 2), (a.Value, b.Value));
    }

    [Fact]
    public void A_later_cycle_is_reported_once_and_recovers_when_either_side_opens()
    {
        var (first, second) = (Number(1), Number(0));
        InheritedDataProvider<int> a = null;
        var b = App.Compute(c => c.Of(second) == 1 ? c.Of(a) * 10 : 1, name: "b");
        a = App.Compute(c => c.Of(first) == 1 ? c.Of(b) + 1 : 7, name: "a");
        second.Set(1);
        Assert.Equal(["b", "a", "b"], Assert.IsType<DependencyCycleException>(TakeError().Exception).Path);
        Assert.Equal((2, 1), (a.Value, b.Value));
        first.Set(0);
        Assert.Equal((7, 70), (a.Value, b.Value));
    }

    [Fact]
    public void A_run_that_fails_before_reading_still_recovers()
    {
        var (source, broken) = (Number(1), false);
        var copy = App.Compute(c => broken ? Boom<int>() : c.Of(source));
        broken = true;
        source.Set(2);
        Assert.Equal((1, ErrorStage.Dependency), (copy.Value, TakeError().Stage));
        broken = false;
        source.Set(3);
        Assert.Equal(3, copy.Value);
    }

    [Fact]
    public void A_kept_context_is_refused() => Refused("after its function had returned", () => App.Compute(c => c).Value.MaybeOf<User>());

    [Fact]
    public void Latest_keeps_a_keyed_source_while_it_is_read_and_lets_go_after()
    {
        var (factor, ticks) = (App.Provide(10), new BehaviorSubject<int>(1));
        List<int> heard = [];
        var listener = App.Listen(c => c.Of(factor) is > 0 and var by ? c.Latest(by, () => ticks.Select(x => x * by), -1) : 0, heard.Add);
        ticks.OnNext(2);
        factor.Set(0);
        Assert.False(ticks.HasObservers);
        factor.Set(100);
        listener.Dispose();
        Assert.Equal([10, 20, 0, -1, 200], heard);
        Assert.False(ticks.HasObservers);
    }

    [Fact]
    public void A_source_rebuilt_on_every_run_ends_in_an_error_that_names_the_keyed_form()
    {
        var ticks = new BehaviorSubject<int>(1);
        App.Compute(c => c.Latest(ticks.Select(x => x), 0));
        Assert.Contains("give Latest a key", TakeError().Exception.Message);
    }

    [Fact]
    public void A_watched_collection_reruns_once_for_each_edit()
    {
        ObservableCollection<int> items = [1];
        var sum = App.Compute(c => Ran(c.Watch(items).Sum()));
        items.Add(2);
        sum.Dispose();
        items.Add(3);
        Assert.Equal((3, 2), (sum.Value, _runs));
    }

    [Fact]
    public void A_provider_of_another_root_is_an_outside_source()
    {
        using var other = new InheritedScope();
        var foreign = other.Provide(1);
        var copy = App.Compute(c => Ran(c.Of(foreign)));
        foreign.Set(2);
        Assert.Equal((2, 2), (copy.Value, _runs));
    }

    [Fact]
    public void A_listener_may_write_and_may_skip_the_first_result()
    {
        var (user, calls) = (App.Provide(Bob), Number(0));
        App.Listen(c => c.Of<User>().Age > 21, _ => calls.Update(x => x + 1), notifyOnInit: false);
        user.Update(Older);
        user.Update(Older);
        Assert.Equal(1, calls.Value);
    }

    [Fact]
    public void An_expression_can_feed_a_declared_dependency()
    {
        var user = App.Provide(Bob);
        var names = App.Provide("", With(ProviderDependency.On(c => c.Of<User>().Name, (string all, string name) => all + name)));
        user.Update(Older);
        user.Set(new("Ada", 30));
        Assert.Equal("BobAda", names.Value);
    }

    private T Ran<T>(T value)
    {
        _runs++;
        return value;
    }
}
