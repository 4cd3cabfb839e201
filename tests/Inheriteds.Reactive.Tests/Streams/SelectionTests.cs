namespace Inheriteds.Reactive.Tests;

public class SelectionTests : StoreTest
{
    [Fact]
    public void Each_selection_fires_only_for_its_own_value()
    {
        var marbles = new MarbleTest();
        (char, User)[] users = [('a', Bob), ('b', Older(Bob)), ('c', new("Ada", 22))];
        marbles.Drive(App.Provide(Bob), "--b-c-c", users);
        marbles.Expect(App.ValueOf((User user) => user.Name[0]), "B---A");
        marbles.Expect(App.ValueOf((User user) => user.Age > 21), "f-t", ('f', false), ('t', true));
        marbles.Expect(App.Watch((User user) => user.Name), "a---c", users);
        marbles.Expect(App.Watch((User user) => user.Age), "a-b", users);
        marbles.Run();
    }

    [Fact]
    public void A_new_list_of_the_same_names_stays_quiet()
    {
        var users = App.Provide(new[] { Bob });
        var names = App.ValueOf((User[] all) => all.Select(user => user.Name).ToList()).Record();
        Assert.True(users.Set([Older(Bob)]));
        Assert.Single(names.Values);
    }

    [Fact]
    public void A_comparer_in_second_place_is_not_taken_for_a_key()
    {
        var user = App.Provide(Bob);
        var names = App.ValueOf((User u) => u.Name, StringComparer.OrdinalIgnoreCase).Record();
        user.Set(Bob with { Name = "BOB" });
        Assert.Equal(["Bob"], names.Values);
    }

    [Fact]
    public void The_operators_work_on_any_observable()
    {
        var marbles = new MarbleTest();
        var source = marbles.Hot<int>("-1-3-4-|");
        marbles.Expect(source.ValueOf(x => x % 2), "-1---0-|");
        marbles.Expect(source.Watch(x => x % 2), "-1---4-|");
        marbles.Run();
    }

    [Fact]
    public void A_selector_that_throws_ends_its_own_stream()
    {
        var count = App.Provide(1);
        var handled = count.ValueOf(x => 2 / x).Record();
        count.ValueOf(x => 2 / x).Subscribe(_ => { });
        count.Set(0);
        count.Set(2);
        Assert.Equal([2], handled.Values);
        Assert.IsType<DivideByZeroException>(handled.Error);
        Assert.IsType<DivideByZeroException>(TakeError().Exception);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_subscriber_that_throws_stays_unless_it_was_the_first_value(int kind)
    {
        var count = App.Provide(0);
        var stream = new[] { count, App.Of<int>(), App.ValueOf((int x) => x), count.Watch(x => x) }[kind];
        List<int> seen = [];
        Assert.Throws<FormatException>(() => stream.Subscribe(_ => Boom<int>()));
        stream.Subscribe(x => seen.Add(x == 1 ? Boom<int>() : x));
        var later = stream.Record();
        count.Set(1);
        count.Set(2);
        Assert.Equal([0, 2], seen);
        Assert.Equal([0, 1, 2], later.Values);
        var error = TakeError();
        Assert.Equal(ErrorStage.Subscriber, error.Stage);
        Assert.Same(count, error.Provider);
    }

    [Fact]
    public void A_selection_stays_subscribed_when_a_Subscribe_inside_it_throws()
    {
        var count = App.Provide(0);
        var other = App.Provide("other");
        List<int> seen = [];
        count.ValueOf(n => n).Subscribe(n =>
        {
            seen.Add(n);
            if (n == 1)
            {
                other.Subscribe(_ => throw new FormatException());
            }
        });

        count.Set(1);
        count.Set(2);

        Assert.IsType<FormatException>(TakeError().Exception);
        Assert.Equal([0, 1, 2], seen);
    }
}
