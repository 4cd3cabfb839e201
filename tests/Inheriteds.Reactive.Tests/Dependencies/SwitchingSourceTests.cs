using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Tests;

/// <summary>Dependents whose sources come and go.</summary>
public class SwitchingSourceTests : StoreTest
{
    [Fact]
    public void A_new_dependent_reads_the_nearest_provider_after_a_switch_to_an_equal_value()
    {
        App.Provide(new User("Bob", 21));
        var page = App.CreateChild();
        page.Compute(c => c.Of<User>().Age);
        page.Provide(new User("Ann", 21), new() { Comparer = Equality.EqualoneComparer.By((User user) => user.Age) });

        Assert.Equal("Ann", page.Get<User>().Name);
        Assert.Equal("Ann", page.Compute(c => c.Of<User>().Name).Value);
    }

    [Fact]
    public void A_dependent_keeps_the_last_input_of_a_disposed_scopes_stream()
    {
        var page = App.CreateChild();
        page.Provide(40L);
        var stream = page.Of<long>();
        var offset = App.Provide(0);
        var sum = App.Compute(c => c.Latest(stream, 0) + c.Of(offset));

        page.Dispose();
        offset.Set(2);

        Assert.Equal(42, sum.Value);
    }

    [Fact]
    public void A_waiting_dependent_does_not_search_the_tree_for_a_remedy()
    {
        var (tick, theme) = (App.Provide(0), App.Provide(new Theme("dark")));
        App.CreateChild("elsewhere").Provide(new Theme("light"));
        Exception? thrown = null;
        App.Compute(c => c.Of(tick) == 0 ? (object)c.Of<Theme>() : thrown = Record.Exception(() => c.Of<Theme>()));

        theme.Dispose();
        tick.Set(1);

        Assert.DoesNotContain("elsewhere", Assert.IsType<ProviderNotFoundException>(thrown).Message);
    }

    [Fact]
    public void A_disposed_scope_is_let_go_when_its_last_reader_turns_away()
    {
        var page = ReadThenDrop();

        CollectAllGarbage();

        Assert.False(page.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference ReadThenDrop()
    {
        var page = App.CreateChild();
        page.Provide("text");
        var isOn = App.Provide(true);
        var stream = page.Of<string>();
        App.Compute(c => c.Of(isOn) ? c.Latest(stream!, "") : "");
        page.Dispose();
        stream = null;
        isOn.Set(false);
        return new WeakReference(page);
    }
}
