namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>A write that fails goes back to its caller, and changes nothing.</summary>
public class WriteFaultTests : GuaranteeTest
{
    private static readonly EqualityComparer<int> FailsOnOne = EqualityComparer<int>.Create((a, b) => a == 1 || b == 1 ? Boom<bool>() : a == b);

    [Theory, MemberData(nameof(Kinds))]
    public void A_throwing_update_function_changes_nothing(Kind kind) =>
        AssertRefusesOne(kind, Number(0), count => count.Update(_ => Boom<int>()));

    [Theory, MemberData(nameof(Kinds))]
    public void A_throwing_comparer_refuses_the_write(Kind kind) =>
        AssertRefusesOne(kind, App.Provide(0, new() { Comparer = FailsOnOne }), count => count.Set(1));

    [Theory, MemberData(nameof(Kinds))]
    public void A_throwing_OnChanging_refuses_the_write(Kind kind) =>
        AssertRefusesOne(kind, App.Add(new NeverOne()), count => count.Set(1));

    [Theory, MemberData(nameof(Kinds))]
    public void A_refused_write_undoes_the_batch_around_it(Kind kind) =>
        AssertRefusesOne(kind, App.Add(new NeverOne()), count => App.Batch(() => count.Set(5) && count.Set(1)));

    [Fact]
    public void A_dependents_throwing_comparer_is_reported_and_the_write_stands()
    {
        var count = Number(0);
        var seen = App.Compute(c => c.Of(count), FailsOnOne).Record();
        count.Set(1);
        Assert.IsType<FormatException>(TakeError().Exception);
        count.Update(x => x + 1);
        Assert.Equal([0, 2], seen.Values);
    }

    [Fact]
    public void A_dependents_throwing_OnChanging_is_reported_and_the_write_stands()
    {
        var count = Number(0);
        var seen = App.Add(new NeverOne(With(ProviderDependency.On(count, (int _, int x) => x)))).Record();
        count.Set(1);
        Assert.Equal(ErrorStage.Dependency, TakeError().Stage);
        count.Update(x => x + 1);
        Assert.Equal([0, 2], seen.Values);
    }

    private void AssertRefusesOne(Kind kind, InheritedProvider<int> count, Action<InheritedProvider<int>> write)
    {
        var seen = App.Follow(kind, count).Record();
        Assert.Throws<FormatException>(() => write(count));
        OnAnotherThread(() => count.Update(x => x + 2));
        Assert.Equal([0, 2], seen.Values);
    }

    private sealed class NeverOne(ProviderOptions<int> options = null) : InheritedProvider<int>(0, options)
    {
        protected override int OnChanging(int current, int proposed) => proposed == 1 ? Boom<int>() : proposed;
    }
}
