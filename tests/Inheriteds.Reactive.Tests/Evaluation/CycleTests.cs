using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Tests;

/// <summary>Cycles that form after their members were added.</summary>
public class CycleTests : ContentionTest
{
    [Fact]
    public void A_cycle_that_opens_and_closes_again_is_reported_again()
    {
        var loop = new Loop(App);
        for (var time = 0; time < 3; time++)
        {
            loop.Closes.Set(true);
            Assert.Equal(["front", "back", "front"], TakeCycle());
            loop.Closes.Set(false);
        }
    }

    [Fact]
    public void A_standing_cycle_is_not_reported_again_when_something_else_is_rewired()
    {
        var loop = new Loop(App);
        var (flag, other) = (Number(0), Number(0));
        App.Compute(c => c.Of(flag) == 0 ? c.Of(other) : 0);
        loop.Closes.Set(true);
        TakeCycle();
        flag.Set(1);
        Assert.Empty(Errors.TakeNew());
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    public void Two_cycles_are_each_reported_once_and_recover_in_either_order(int first, int second)
    {
        Loop[] loops = [new(App.CreateChild()), new(App.CreateChild())];
        foreach (var loop in loops)
        {
            loop.Closes.Set(true);
            TakeCycle();
        }

        loops[first].Offset.Set(0);
        Assert.Equal((70, 1), (loops[first].Front.Value, loops[second].Front.Value));
        loops[second].Offset.Set(0);
        Assert.Equal(70, loops[second].Front.Value);
    }

    [Fact]
    public void A_new_cycle_through_a_member_of_a_known_one_is_reported_too()
    {
        var route = Number(0);
        InheritedDataProvider<int> left = null, right = null;
        var hub = App.Compute(c => c.Of(route) switch { 0 => 0, 1 => c.Of(left), _ => c.Of(right) }, name: "hub");
        left = App.Compute(c => c.Of(route) == 1 ? c.Of(hub) : 0, name: "left");
        right = App.Compute(c => c.Of(route) == 2 ? c.Of(hub) : 0, name: "right");
        route.Set(1);
        Assert.Contains("left", TakeCycle());
        route.Set(2);
        Assert.Contains("right", TakeCycle());
    }

    [Fact]
    public void The_path_leaves_out_those_that_only_lead_to_the_cycle()
    {
        var closes = App.Provide(false);
        int[] next = [1, 2, 3, 2];
        var nodes = new InheritedDataProvider<int>[next.Length];
        foreach (var i in Enumerable.Range(0, next.Length))
        {
            nodes[i] = App.Compute(c => c.Of(closes) ? c.Of(nodes[next[i]]) : 0, name: $"{i}");
        }

        closes.Set(true);
        Assert.Equal(["2", "3", "2"], TakeCycle());
    }

    [Fact]
    public void A_member_that_had_not_begun_to_run_still_takes_its_other_inputs()
    {
        var input = Number(0);
        InheritedProvider<int> sum = null;
        var front = App.Compute(c => c.Of(input) == 0 ? 1 : c.Of(sum));
        sum = Number(0, ProviderDependency.On(input, front, (int _, int x, int y) => x + y));
        input.Set(10);
        TakeCycle();
        Assert.Equal((1, 11), (front.Value, sum.Value));
    }

    [Fact]
    public void A_function_that_catches_the_stop_gives_no_value_and_keeps_no_source()
    {
        var (closes, ticks) = (App.Provide(false), new Subject<int>());
        Exception caught = null;
        InheritedDataProvider<int> self = null;
        self = App.Compute(c =>
        {
            if (!c.Of(closes))
            {
                return 1;
            }

            caught = Record.Exception(() => c.Of(self));
            Record.Exception(() => c.Latest(ticks, 0));
            return 2;
        });
        closes.Set(true);
        TakeCycle();
        Assert.Contains("let this exception pass", caught.Message);
        Assert.Equal((1, false), (self.Value, ticks.HasObservers));
    }

    [Fact]
    public void A_page_that_is_disposed_while_its_cycle_stands_is_collected()
    {
        using var root = new InheritedScope();
        var reports = 0;
        root.Errors.Subscribe(_ => reports++);
        WeakReference gone = null;
        OnAnotherThread(() =>
        {
            using var page = root.CreateChild();
            new Loop(page).Closes.Set(true);
            gone = new WeakReference(page);
        });
        CollectAllGarbage();
        Assert.Equal((1, false), (reports, gone.IsAlive));
    }

    private IReadOnlyList<string> TakeCycle() => Assert.IsType<DependencyCycleException>(TakeError().Exception).Path;

    /// <summary>The front reads the back while <see cref="Closes"/> is set, and the back reads the front until <see cref="Offset"/> is zero.</summary>
    private sealed class Loop
    {
        public Loop(InheritedScope scope)
        {
            (Closes, Offset) = (scope.Provide(false), scope.Provide(1));
            InheritedDataProvider<int> back = null;
            Front = scope.Compute(c => c.Of(Closes) ? c.Of(back) * 10 : 1, name: "front");
            back = scope.Compute(c => c.Of(Offset) == 0 ? 7 : c.Of(Front) + c.Of(Offset), name: "back");
        }

        public InheritedProvider<bool> Closes { get; }

        public InheritedProvider<int> Offset { get; }

        public InheritedDataProvider<int> Front { get; }
    }
}
