using System.Reactive.Linq;
using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>An observable from outside enters as changes of its own, and is never called with the gate held.</summary>
public class OutsideSourceTests : GuaranteeTest
{
    [Theory, MemberData(nameof(Kinds))]
    public void A_source_that_completes_leaves_its_last_value(Kind kind)
    {
        using var source = new BehaviorSubject<int>(1);
        var count = Number(0);
        var sum = App.Follow(kind, Input.Outside(source), count, (x, y) => x + y).Record();
        source.OnNext(2);
        source.OnCompleted();
        count.Set(10);
        Assert.Equal([1, 2, 12], sum.Values);
        Assert.False(sum.IsCompleted);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_source_is_subscribed_to_and_let_go_outside_the_gate(Kind kind)
    {
        var calls = Number(0);
        void Count() => OnAnotherThread(() => calls.Update(x => x + 1));
        var source = Observable.Create<int>(observer =>
        {
            Count();
            observer.OnNext(1);
            return Count;
        });
        var copy = App.Follow(kind, Input.Outside(source));
        Assert.Equal((1, 1), (copy.Value, calls.Value));
        App.Batch(copy.Provider.Dispose);
        Assert.Equal(2, calls.Value);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_signal_inside_a_batch_is_applied_after_it_even_if_it_is_undone(Kind kind)
    {
        using var source = new BehaviorSubject<int>(1);
        var count = Number(0);
        var sum = App.Follow(kind, Input.Outside(source), count, (x, y) => x + y).Record();
        Undone(() =>
        {
            count.Set(10);
            source.OnNext(2);
        });
        Assert.Equal([1, 2], sum.Values);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_signal_inside_another_roots_batch_is_applied_after_it(Kind kind)
    {
        using var source = new BehaviorSubject<int>(1);
        using var other = new InheritedScope();
        var copy = App.Follow(kind, Input.Outside(source));
        other.Batch(() =>
        {
            source.OnNext(2);
            Assert.Equal(1, copy.Value);
        });
        Assert.Equal(2, copy.Value);
    }

    [Fact]
    public void A_source_does_not_wait_for_a_held_gate_and_loses_nothing()
    {
        using var source = new BehaviorSubject<int>(0);
        var seen = Number(0, ProviderDependency.On(source, (int sum, int x) => sum + x)).Record();
        var count = Number(0);
        WhileGateIsHeld(() => count.Set(1), () => Array.ForEach([1, 2, 3], source.OnNext));
        Finish(App.WhenDelivered());
        Assert.Equal([0, 1, 3, 6], seen.Values);
    }

    [Fact]
    public void A_load_is_started_and_cancelled_outside_the_gate()
    {
        var (input, calls) = (Number(0), Number(0));
        void Count() => OnAnotherThread(() => calls.Update(x => x + 1));
        var provider = App.ProvideAsync(c => c.Of(input), (_, token) =>
        {
            Count();
            token.Register(Count);
            return new TaskCompletionSource<int>().Task;
        });
        App.Batch(() => input.Set(1));
        App.Batch(provider.Dispose);
        Assert.Equal(4, calls.Value);
    }
}
