using System.Reactive.Linq;

namespace Inheriteds.Reactive.Tests;

/// <summary>Runs that the store stops halfway, and takes up again.</summary>
public class AbandonedRunTests : StoreTest
{
    [Fact]
    public void A_read_that_is_no_dependency_closes_no_cycle()
    {
        var input = App.Provide(0);
        App.Derive(c => c.Of(input) + (0L * (c.Find<string>()?.Length ?? 0)));
        var text = App.Derive(c => c.Of(input) > 0 ? $"{c.Of<long>()}" : "none");

        input.Set(1);
        input.Set(2);

        Assert.Equal("2", text.Value);
    }

    [Fact]
    public void A_wide_expression_under_a_deep_chain_runs_once()
    {
        var isOn = App.Provide(false);
        var items = new InheritedDataProvider<int>[1000];
        var runs = 0;
        var chain = NewlyReadChain(isOn, 120, Total);
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = App.Compute(c => c.Of(isOn) ? 1 : 0);
        }

        isOn.Set(true);

        Assert.Equal(1000, chain.Value);
        Assert.Equal(1, runs);

        int Total(DependencyContext context)
        {
            runs++;
            return items.Sum(item => context.Of(item));
        }
    }

    [Theory]
    [InlineData(99)]
    [InlineData(100)]
    [InlineData(101)]
    public void A_source_that_is_built_on_every_run_is_read_at_any_depth(int depth)
    {
        var isOn = App.Provide(false);
        var runs = 0;
        var chain = NewlyReadChain(isOn, depth, c => ++runs < 10 ? c.Latest(Observable.Never<int>().Select(x => x), 7) : -1);

        isOn.Set(true);

        Assert.Equal(7, chain.Value);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(100)]
    [InlineData(250)]
    public void A_cycle_is_found_however_long_it_is(int length)
    {
        var isOn = App.Provide(false);
        InheritedDataProvider<int>? first = null;
        first = NewlyReadChain(isOn, length, c => c.Of(first!));

        isOn.Set(true);

        Assert.Equal(length + 1, Assert.IsType<DependencyCycleException>(TakeError().Exception).Path.Count);
    }

    // Each link reads the next only once the switch is on, so the store cannot know their order beforehand.
    private InheritedDataProvider<int> NewlyReadChain(InheritedProvider<bool> isOn, int length, Func<DependencyContext, int> last)
    {
        var chain = new InheritedDataProvider<int>[length];
        for (var i = 0; i < length; i++)
        {
            var next = i + 1;
            chain[i] = App.Compute(c => !c.Of(isOn) ? 0 : next < length ? c.Of(chain[next]) : last(c));
        }

        return chain[0];
    }
}
