namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>What a function of the store may not do is refused, and disposal waits for the change to end.</summary>
public class PurityTests : GuaranteeTest
{
    [Theory, MemberData(nameof(Kinds))]
    public void A_dependency_function_may_not_write_subscribe_or_add(Kind kind)
    {
        using var other = new InheritedScope();
        var (count, target, foreign) = (Number(0), Number(0), other.Provide(0));
        var bystander = App.Follow(kind, target);
        var copy = App.Follow(kind, count, At(1, () =>
        {
            Refused("must be pure", () => target.Set(1));
            Refused("must be pure", () => App.Batch(() => target.Set(1)));
            Refused("another root", () => foreign.Set(1));
            Refused("Cannot subscribe", () => bystander.Record());
            Refused("Cannot add a provider", () => App.Provide(Bob));
        }));
        App.Batch(() => count.Set(1));
        Assert.Equal((1, 0, 0, null), (copy.Value, target.Value, foreign.Value, App.Find<User>()));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_batch_or_an_update_function_may_not_subscribe_or_add(Kind kind)
    {
        var count = Number(0);
        var copy = App.Follow(kind, count);
        void Attempt()
        {
            Refused("Cannot subscribe", () => copy.Record());
            Refused("Cannot", () => App.Follow(kind, count));
        }

        App.Batch(Attempt);
        count.Update(x => At(0, Attempt)(x) + 1);
        Assert.Equal(1, copy.Value);
    }

    [Fact]
    public void An_update_function_inside_a_batch_is_still_pure_and_the_batch_goes_on()
    {
        var (a, b) = (Number(0), Number(0));
        App.Batch(() =>
        {
            Refused("must be pure", () => a.Update(At(0, () => b.Set(1))));
            b.Set(2);
        });
        Assert.Equal((0, 2), (a.Value, b.Value));
    }

    [Theory, MemberData(nameof(SynchronousKinds))]
    public void A_dependent_that_disposes_its_scope_finishes_the_change_first(Kind kind)
    {
        var (count, page) = (Number(0), App.CreateChild());
        var seen = page.Follow(kind, count, At(1, page.Dispose)).Record();
        count.Set(1);
        count.Set(2);
        Assert.Equal([0, 1], seen.Values);
        Assert.True(seen.IsCompleted);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Disposal_inside_a_batch_takes_effect_after_it_even_if_it_is_undone(Kind kind)
    {
        var copy = App.Follow(kind, Number(0));
        Undone(() =>
        {
            copy.Provider.Dispose();
            Assert.False(copy.Provider.IsDisposed);
        });
        Assert.True(copy.Provider.IsDisposed);
    }
}
