using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Collections.Tests;

/// <summary>What ConnectList and ConnectCache have in common.</summary>
public class ChangeSetStreamTests : StoreTest
{
    public static TheoryData<string> Operators => ["ConnectList", "ConnectCache"];

    [Theory, MemberData(nameof(Operators))]
    public void An_empty_list_gives_one_first_set_and_a_change_elsewhere_gives_none(string name)
    {
        var state = App.Provide((Title: "old", Names: Array.Empty<string>()));
        var sets = Connect(name, state, page => page.Names).Record();
        state.Update(page => page with { Title = "new" });
        Assert.Equal(0, Assert.Single(sets.Values).Count);
    }

    [Theory, MemberData(nameof(Operators))]
    public void Each_subscriber_starts_from_nothing(string name)
    {
        var state = App.Provide<string[]>(["a"]);
        var names = Connect(name, state, all => all);
        var early = names.Record();
        state.Set(["a", "b"]);
        Assert.Equal([1, 1, 2], early.Values.Concat(names.Record().Values).Select(changes => changes.Adds));
    }

    [Theory, MemberData(nameof(Operators))]
    public void A_subscriber_that_throws_stays_and_is_not_told_twice(string name)
    {
        var state = App.Provide<string[]>([]);
        List<int> added = [];
        Connect(name, App.Of<string[]>(), all => all).Subscribe(changes =>
        {
            added.Add(changes.Adds);
            _ = added.Count == 2 && Boom<bool>();
        });
        state.Set(["a", "b"]);
        state.Set(["a", "b", "c"]);
        Assert.Equal(ErrorStage.Subscriber, TakeError().Stage);
        Assert.Equal([0, 2, 1], added);
    }

    [Theory, MemberData(nameof(Operators))]
    public void A_null_list_or_item_is_reported_and_that_state_is_passed_over(string name)
    {
        var state = App.Provide(new ValueTuple<string[]>(["a"]));
        var sets = Connect(name, state, page => page.Item1).Record();
        state.Set(new(null));
        Assert.Contains("Return an empty list", TakeError().Exception.Message);
        state.Set(new(["b", null]));
        Assert.Contains("null item", TakeError().Exception.Message);
        state.Set(new(["a", "b"]));
        Assert.Equal([(1, 0), (1, 0)], sets.Values.Select(changes => (changes.Adds, changes.Removes)));
    }

    [Theory, MemberData(nameof(Operators))]
    public void Any_observable_will_do_and_its_end_is_passed_on(string name)
    {
        using Subject<string[]> ending = new(), failing = new();
        var (ended, failed) = (Connect(name, ending, all => all).Record(), Connect(name, failing, all => all).Record());
        ending.OnCompleted();
        failing.OnError(new FormatException());
        Assert.True(ended.IsCompleted && failed.Error is FormatException);
    }

    [Theory, MemberData(nameof(Operators))]
    public void Null_arguments_are_named(string name)
    {
        var state = App.Provide<string[]>([]);
        Assert.Throws<ArgumentNullException>("source", () => Connect<string[]>(name, null, all => all));
        Assert.Throws<ArgumentNullException>("items", () => Connect(name, state, null));
        Assert.Throws<ArgumentNullException>("key", () => Connect(name, state, all => all, key: null));
        Assert.Throws<ArgumentNullException>("observer", () => Connect(name, state, all => all).Subscribe(null));
    }

    private static IObservable<IChangeSet> Connect<T>(string name, IObservable<T> source, Func<T, string[]> items) =>
        Connect(name, source, items, item => item);

    private static IObservable<IChangeSet> Connect<T>(string name, IObservable<T> source, Func<T, string[]> items, Func<string, string> key) =>
        name == "ConnectList" ? source.ConnectList(items, key) : source.ConnectCache(items, key);
}
