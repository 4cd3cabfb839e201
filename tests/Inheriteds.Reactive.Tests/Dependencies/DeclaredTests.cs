using System.Reactive.Linq;
using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Tests;

public class DeclaredTests : StoreTest
{
    [Fact]
    public void One_to_four_sources_are_found_by_type_and_run_in_order()
    {
        App.AddRange(new InheritedProvider<int>(1), new InheritedProvider<long>(2), new InheritedProvider<char>('3'), new InheritedProvider<byte>(4));
        var text = App.ProvideData("", With(
            ProviderDependency.On((string s, int a) => $"{s}{a} "),
            ProviderDependency.On((string s, int a, long b) => $"{s}{a}{b} "),
            ProviderDependency.On((string s, int a, long b, char c) => $"{s}{a}{b}{c} "),
            ProviderDependency.On((string s, int a, long b, char c, byte d) => $"{s}{a}{b}{c}{d} ")));
        App.Update<char>(_ => 'x');
        Assert.Equal("1 12 123 1234 12x 12x4 ", text.Value);
    }

    [Fact]
    public void The_librarys_streams_are_edges_and_never_glitch()
    {
        var text = App.Provide("a");
        List<string> runs = [];
        Number(0, ProviderDependency.On<int, object, string, string, string>(
            text, App.ValueOf((string s) => s + s), text.Watch(s => s[0]), App.MaybeOf<string>(), (_, a, b, c, d) =>
            {
                runs.Add($"{a} {b} {c} {d}");
                return 0;
            }));
        text.Set("b");
        Assert.Equal(["a aa a a", "b bb b b"], runs);
    }

    [Theory]
    [InlineData(1_000, new[] { -3, -6, -2, 2 }, new[] { -2, -4, 2, 3 })]
    [InlineData(5_000, new[] { 2, 4, -1, -6 }, new[] { -2, 1, -4, -4 })]
    public void The_cellx_graph_runs_each_node_once(int layers, int[] before, int[] after)
    {
        var runs = 0;
        InheritedProvider<int>[] sources = [Number(1), Number(2), Number(3), Number(4)];
        var last = Enumerable.Range(0, layers).Aggregate(sources, (n, _) =>
        [
            Number(0, ProviderDependency.On(n[1], (int _, int b) => Ran(b))),
            Number(0, ProviderDependency.On(n[0], n[2], (int _, int a, int c) => Ran(a - c))),
            Number(0, ProviderDependency.On(n[1], n[3], (int _, int b, int d) => Ran(b + d))),
            Number(0, ProviderDependency.On(n[2], (int _, int c) => Ran(c))),
        ]);
        Assert.Equal(before, last.Select(node => node.Value));
        runs = 0;
        App.Batch(() => Array.ForEach(sources, source => source.Update(value => 5 - value)));
        Assert.Equal(after, last.Select(node => node.Value));
        Assert.Equal(4 * layers, runs);

        int Ran(int value)
        {
            runs++;
            return value;
        }
    }

    [Fact]
    public void Sources_are_looked_up_from_the_dependents_own_scope()
    {
        var outer = App.Provide(1);
        var text = App.ProvideData("", With(ProviderDependency.On((string _, int n) => $"{n}")));
        var tenfold = App.CreateChild().ProvideData(0, With(ProviderDependency.On((int _, int above) => above * 10)));
        outer.Set(2);
        Assert.Equal(("2", 20), (text.Value, tenfold.Value));
    }

    [Fact]
    public void A_dependent_waits_while_a_source_is_gone()
    {
        var (a, b) = (App.Provide(1), App.Provide(2L));
        var seen = App.ProvideData("", With(ProviderDependency.On((string _, int x, long y) => $"{x}{y}"))).Record();
        a.Dispose();
        b.Set(3);
        App.Provide(1);
        Assert.Equal(["12", "13"], seen.Values);
    }

    [Fact]
    public void An_outside_source_holds_back_until_it_emits_and_leaves_its_last_value()
    {
        var marbles = new MarbleTest();
        var own = Number(1);
        marbles.Drive(own, "-2-----3");
        marbles.Expect(Number(0, ProviderDependency.On(own, marbles.Hot<int>("---4-|"), (int _, int a, int b) => a + b)), "0--6---7");
        marbles.Run();
    }

    [Fact]
    public void Every_outside_emission_counts_even_from_an_undone_batch()
    {
        var clicks = new Subject<int>();
        var total = Number(0, ProviderDependency.On(clicks.StartWith(1, 1), (int sum, int more) => sum + more));
        Assert.Throws<FormatException>(() => App.Batch(() =>
        {
            clicks.OnNext(1);
            Boom<int>();
        }));
        Assert.Equal(3, total.Value);
        clicks.OnError(new FormatException());
        Assert.Equal(ErrorStage.Source, TakeError().Stage);
    }

    [Fact]
    public void A_failing_dependency_keeps_its_value_and_recovers()
    {
        var source = Number(1);
        var seen = Number(0, ProviderDependency.On(source, (int _, int x) => 6 / x)).Record();
        source.Set(0);
        Assert.Equal((0, ErrorStage.Dependency), (source.Value, TakeError().Stage));
        source.Set(2);
        Assert.Equal([6, 3], seen.Values);
    }

    [Fact]
    public void AddRange_takes_any_order_and_adds_all_or_none()
    {
        var outside = new BehaviorSubject<int>(0);
        var text = new InheritedDataProvider<string>("", With(ProviderDependency.On((string _, User user) => user.Name)));
        var user = new InheritedProvider<User>(Bob);
        Assert.Throws<ProviderNotFoundException>(() => App.Add(text));
        Assert.Throws<FormatException>(() => App.AddRange(text, user, new InheritedProvider<int>(0, With(ProviderDependency.On(outside, (int _, int _) => Boom<int>())))));
        Assert.Empty(App.OwnProviders);
        Assert.False(outside.HasObservers);
        App.AddRange(text, user);
        Assert.Equal("Bob", text.Value);
    }

    [Fact]
    public void A_cycle_at_Add_is_named_and_the_graph_is_as_before()
    {
        var user = App.Provide(Bob);
        var page = App.CreateChild();
        var seen = page.ProvideData(new Theme(""), With(ProviderDependency.On((Theme _, User u) => new Theme($"{u.Age}")))).Record();
        var cycle = Assert.Throws<DependencyCycleException>(() => page.Provide(Bob, With(ProviderDependency.On((User u, Theme _) => u))));
        Assert.Equal(["Theme", "User"], cycle.Path.Distinct().Order());
        Assert.Equal(cycle.Path[0], cycle.Path[2]);
        user.Update(Older);
        Assert.Equal([new("21"), new Theme("22")], seen.Values);
    }

    [Fact]
    public void A_chain_of_200000_needs_no_stack()
    {
        var first = Number(0);
        var last = Enumerable.Range(0, 200_000).Aggregate(first, (previous, _) => Number(0, ProviderDependency.On(previous, (int _, int x) => x + 1)));
        first.Set(1);
        Assert.Equal(200_001, last.Value);
    }
}
