namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>A batch is one change, or none.</summary>
public class BatchTests : GuaranteeTest
{
    private readonly InheritedProvider<int> _a;
    private readonly InheritedProvider<int> _b;
    private int _runs;

    public BatchTests() => (_a, _b) = (Number(1), Number(2));

    [Theory, MemberData(nameof(Kinds))]
    public void Nested_batches_run_a_dependent_once_and_show_its_old_value_meanwhile(Kind kind)
    {
        var sum = Sum(kind);
        var seen = sum.Record();
        App.Batch(() =>
        {
            _a.Set(10);
            App.Batch(() => _b.Set(20));
            Assert.Equal((10, 20, 3), (_a.Value, _b.Value, sum.Value));
            OnAnotherThread(() => Assert.Equal((1, 2, 3), (_a.Value, _b.Value, sum.Value)));
        });
        Assert.Equal([3, 30], seen.Values);
        Assert.Equal(2, _runs);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void An_undone_batch_runs_nothing_and_leaves_nothing_for_the_next_change(Kind kind)
    {
        var seen = Sum(kind).Record();
        Undone(() => App.Batch(() => _a.Set(10)));
        _b.Set(20);
        Assert.Equal([3, 21], seen.Values);
        Assert.Equal(2, _runs);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void An_undone_inner_batch_goes_back_to_what_the_outer_wrote(Kind kind)
    {
        var seen = Sum(kind).Record();
        App.Batch(() =>
        {
            _a.Set(10);
            Undone(() => App.Batch(() => _a.Set(100) && _b.Set(200)));
            Undone(() => _a.Set(1_000));
        });
        Assert.Equal([3, 12], seen.Values);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_batch_that_ends_where_it_began_runs_nothing(Kind kind)
    {
        var seen = Sum(kind).Record();
        App.Batch(() => _a.Set(10) && App.Batch(() => _a.Set(1)));
        Assert.Equal([3], seen.Values);
        Assert.Equal(1, _runs);
    }

    private Dependent Sum(Kind kind) => App.Follow(kind, _a, _b, (x, y) =>
    {
        _runs++;
        return x + y;
    });
}
