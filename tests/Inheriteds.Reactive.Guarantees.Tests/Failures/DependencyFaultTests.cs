using System.Reactive.Linq;
using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>A dependent that fails keeps its last good value, and recovers.</summary>
public class DependencyFaultTests : GuaranteeTest
{
    [Theory, MemberData(nameof(Kinds))]
    public void A_throwing_function_keeps_its_value_while_the_write_stands(Kind kind)
    {
        var (count, page) = (Number(0), App.CreateChild());
        var failing = page.Follow(kind, count, At(1, Fail));
        var (own, below, beside) = (failing.Record(), App.Follow(kind, failing.AsInput).Record(), App.Follow(kind, count).Record());
        count.Set(1);
        var error = TakeError();
        Assert.Equal(("Boom", ErrorStage.Dependency, failing.Provider, page), (error.Exception.Message, error.Stage, error.Provider, error.Scope));
        Assert.Equal((1, 0), (count.Value, failing.Value));
        count.Set(2);
        Assert.Equal([0, 2], own.Values);
        Assert.Equal([0, 2], below.Values);
        Assert.Equal([0, 1, 2], beside.Values);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_function_that_throws_when_added_goes_to_the_caller_and_leaves_nothing(Kind kind)
    {
        using var source = new BehaviorSubject<int>(0);
        var (count, runs) = (Number(0), 0);
        Assert.Throws<FormatException>(() => App.Follow(kind, count, Input.Outside(source), (_, _) => ++runs + Boom<int>()));
        count.Set(1);
        Assert.Equal((1, false), (runs, source.HasObservers));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_failing_source_is_reported_and_leaves_its_last_value(Kind kind)
    {
        using var source = new BehaviorSubject<int>(1);
        var count = Number(0);
        var sum = App.Follow(kind, Input.Outside(source), count, (x, y) => x + y).Record();
        source.OnError(new FormatException());
        Assert.Equal(ErrorStage.Source, TakeError().Stage);
        count.Set(10);
        Assert.Equal([1, 11], sum.Values);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_source_that_throws_on_being_let_go_is_reported(Kind kind)
    {
        var source = Observable.Create<int>(observer =>
        {
            observer.OnNext(1);
            return Fail;
        });
        var page = App.CreateChild();
        var seen = page.Follow(kind, Input.Outside(source)).Record();
        page.Dispose();
        Assert.IsType<FormatException>(TakeError().Exception);
        Assert.True(seen.IsCompleted);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_selector_that_throws_on_an_edge_is_reported_and_recovers(Kind kind)
    {
        var (count, selector) = (App.Provide(0), At(1, Fail));
        var seen = App.Follow(kind, new Input(count.ValueOf(selector), c => c.ValueOf(selector))).Record();
        count.Set(1);
        Assert.Equal(ErrorStage.Dependency, TakeError().Stage);
        count.Set(2);
        Assert.Equal([0, 2], seen.Values);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void An_addition_that_fails_leaves_no_mark_on_those_that_looked_it_up(Kind kind)
    {
        var count = App.Provide(1);
        var page = App.CreateChild();
        var copy = page.Follow(kind, Input.LookedUp(page));
        var seen = copy.Record();
        var shadow = new InheritedProvider<int>(2);
        var failing = new InheritedProvider<long>(0, With(ProviderDependency.On(copy.AsInput.Stream, (long _, int _) => Boom<long>())));
        Assert.Throws<FormatException>(() => page.AddRange(shadow, failing));
        Assert.Equal(1, copy.Value);
        count.Set(3);
        Assert.Equal([1, 3], seen.Values);
    }

    // page's int ─ dependent ─ page's int
    [Theory, MemberData(nameof(Kinds))]
    public void A_provider_that_would_close_a_cycle_is_refused_and_the_graph_is_as_before(Kind kind)
    {
        var count = App.Provide(1);
        var page = App.CreateChild();
        var copy = page.Follow(kind, Input.LookedUp(page));
        var seen = copy.Record();
        var cycle = Assert.Throws<DependencyCycleException>(() => page.Derive(copy.AsInput.Read, new() { Name = "closer" }));
        Assert.Equal(new HashSet<string> { "closer", copy.Provider.Name }, [.. cycle.Path]);
        count.Set(2);
        Assert.Equal([1, 2], seen.Values);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_cycle_that_forms_later_is_reported_and_recovers_when_it_opens(Kind kind)
    {
        var count = Number(0);
        Dependent copy = null;
        var closer = App.Compute(c => c.Of(count) == 1 ? copy.AsInput.Read(c) + 100 : c.Of(count));
        copy = App.Follow(kind, closer);
        var seen = copy.Record();
        count.Set(1);
        Assert.IsType<DependencyCycleException>(TakeError().Exception);
        count.Set(2);
        Assert.Equal([0, 2], seen.Values);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_cycle_that_a_first_lookup_closes_is_reported_once_while_other_pages_come_and_go(Kind kind)
    {
        var count = Number(0);
        App.Derive(c => c.Of(count) == 1 ? (int)c.Of<long>() : c.Of(count));
        var copy = App.Follow(kind, Input.LookedUp(App));
        App.Derive(c => (long)copy.AsInput.Read(c));
        count.Set(1);
        App.Follow(kind, count).Provider.Dispose();
        Assert.IsType<DependencyCycleException>(TakeError().Exception);
        count.Set(2);
        Assert.Equal(2, App.Get<long>());
    }
}
