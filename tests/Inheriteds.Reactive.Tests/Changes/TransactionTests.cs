using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Tests;

public class TransactionTests : ContentionTest
{
    [Fact]
    public void Each_write_sees_the_derived_values_of_the_last()
    {
        var spent = Number(0);
        var balance = App.Compute(c => 100 - c.Of(spent));
        var seen = balance.Record();
        bool Buy(int price) => balance.Value >= price && spent.Update(sum => sum + price);
        Assert.Equal((true, false), App.Transaction(() => (Buy(80), Buy(80))));
        Assert.Equal([100, 20], seen.Values);
    }

    [Fact]
    public void A_derived_next_id_moves_on_by_type_too()
    {
        App.Provide<int[]>([1]);
        App.Derive(c => (long)c.Of<int[]>().Max() + 1);
        App.Transaction(() => Repeat(3, () => App.Update<int[]>(ids => [.. ids, (int)App.Get<long>()])));
        Assert.Equal([1, 2, 3, 4], App.Get<int[]>());
    }

    [Fact]
    public void A_later_write_is_not_overruled_by_an_earlier_ones_dependency()
    {
        var country = App.Provide(new Theme("Norway"));
        var city = App.Provide("", With(ProviderDependency.On((string _, Theme _) => "")));
        using var history = App.TrackHistory(country, city);
        var seen = App.Observe(c => $"{c.Of(country).Name} {c.Of(city)}").Record();
        App.Transaction(() =>
        {
            country.Set(new("Italy"));
            city.Set("Rome");
        });
        history.Undo();
        history.Redo();
        Assert.Equal(["Norway ", "Italy Rome", "Norway ", "Italy Rome"], seen.Values);
        Assert.Equal(3, city.WriteCount);
    }

    [Fact]
    public void Other_threads_see_nothing_until_the_end_and_nothing_of_one_that_throws()
    {
        var (count, sum) = (App.Provide(1), Number(0, ProviderDependency.On<int, int>(App.Of<int>(), (total, x) => total + x)));
        var seen = sum.Record();
        Assert.Throws<FormatException>(() => App.Transaction(() =>
        {
            count.Set(2);
            count.Set(3);
            Assert.Equal(6, sum.Value);
            OnAnotherThread(() => Assert.Equal((1, 1), (count.Value, sum.Value)));
            Boom<int>();
        }));
        count.Set(3);
        Assert.Equal([1, 4], seen.Values);
    }

    [Fact]
    public void An_undone_transaction_gives_an_expression_its_old_sources_back()
    {
        using var outside = new BehaviorSubject<int>(7);
        var (flag, left) = (App.Provide(true), Number(1));
        var chosen = App.Compute(c => c.Of(flag) ? c.Of(left) : c.Latest(outside, 0));
        Assert.Throws<FormatException>(() => App.Transaction(() => flag.Set(false) && Boom<bool>()));
        left.Set(2);
        Assert.Equal((2, false), (chosen.Value, outside.HasObservers));
    }

    [Fact]
    public void An_inner_transaction_or_batch_that_throws_is_undone_alone()
    {
        var count = App.Provide(1);
        var doubled = App.Compute(c => c.Of<int>() * 2);
        App.Transaction(() =>
        {
            count.Set(2);
            Assert.Throws<FormatException>(() => App.Transaction(() => count.Set(3) && doubled.Value == 6 && Boom<bool>()));
            Assert.Throws<FormatException>(() => App.Batch(() => count.Set(4) && doubled.Value == 4 && Boom<bool>()));
            Assert.Equal((2, 4), (count.Value, doubled.Value));
            App.Batch(() => count.Set(5));
            Assert.Equal(10, doubled.Value);
        });
        Assert.Equal(10, doubled.Value);
    }

    [Fact]
    public void A_round_trip_tells_nobody_starts_no_load_and_reports_no_passing_failure()
    {
        var (user, loads) = (App.Provide(Bob), 0);
        var share = App.Compute(c => 42 / c.Of<User>().Age);
        var mail = App.ProvideAsync(c => c.Of(share), (_, _) => Task.FromResult(++loads));
        var seen = App.Observe(c => (c.Of(user), c.Of(share), c.Of(mail))).Record();
        App.Transaction(() => user.Set(Bob with { Age = 0 }) && user.Set(Older(Bob)) && user.Set(Bob with { }));
        Assert.Same(Bob, user.Value);
        Assert.Equal((1, 1), (seen.Values.Count, loads));
    }

    [Fact]
    public void A_load_starts_from_the_final_state_alone()
    {
        var count = App.Provide(1);
        List<int> inputs = [];
        var load = App.ProvideAsync(c => c.Of(count), (input, _) =>
        {
            inputs.Add(input);
            return Task.FromResult(input);
        });
        App.Transaction(() =>
        {
            count.Set(2);
            load.Refresh();
            count.Set(3);
            Assert.True(load.Value.IsLoading);
        });
        Assert.Throws<FormatException>(() => App.Transaction(() => count.Set(4) && Boom<bool>()));
        Assert.Equal([1, 3], inputs);
        Assert.Equal("Loaded(3)", load.Value.ToString());
    }

    [Fact]
    public void It_is_refused_in_a_batch_in_a_function_and_when_async()
    {
        Refused("inside a batch", () => App.Batch(() => App.Transaction(() => { })));
        Refused("inside a batch", () => App.Transaction(() => App.Batch(() => App.Transaction(() => { }))));
        Refused("must be pure", () => Number(0).Update(x => App.Transaction(() => x)));
        Action late = async () => await Task.Yield();
        Refused("A transaction is synchronous", () => App.Transaction(late));
        Refused("A batch is synchronous", () => App.Batch(late));
    }

    [Fact]
    public void A_value_that_only_an_undone_transaction_gave_reaches_no_subscriber()
    {
        var count = App.Provide(0);
        var share = App.Observe(c => 12 / c.Of(count));
        App.Listen(c => c.Of(share), _ => { });
        TakeError();
        Assert.Throws<FormatException>(() => App.Transaction(() => count.Set(4) && Boom<bool>()));
        var seen = share.Record();
        Assert.Empty(seen.Values);
        count.Set(4);
        Assert.Equal([3], seen.Values);
    }

    [Fact]
    public void An_undone_transaction_leaves_a_held_back_dependency_with_nothing_to_apply()
    {
        var count = App.Provide(4);
        var draft = App.Provide("", With(ProviderDependency.On(App.Compute(c => 12 / c.Of(count)), (string _, int share) => $"seed {share}")));
        draft.Set("typed");
        count.Set(0);
        TakeError();
        Assert.Throws<FormatException>(() => App.Transaction(() => count.Set(6) && Boom<bool>()));
        count.Set(4);
        Assert.Equal("typed", draft.Value);
    }

    [Fact]
    public void A_round_trip_that_only_a_lenient_comparer_calls_one_is_a_change()
    {
        var name = App.Provide("a", new() { Comparer = StringComparer.OrdinalIgnoreCase });
        var shown = App.Compute(c => c.Of(name) + "!");
        App.Transaction(() => name.Set("b") && name.Set("A"));
        Assert.Equal(("A", "A!"), (name.Value, shown.Value));
    }
}
