using System.ComponentModel;

namespace Inheriteds.Reactive.Tests;

/// <summary>The examples of the Dart package dependents, with a notifier in place of Flutter's ValueNotifier.</summary>
public class NotifierTests : StoreTest
{
    private readonly InheritedProvider<Screen> _screen;

    public NotifierTests() => _screen = App.Provide(new Screen(Width: 400, Keyboard: 0, IsLight: true, Luminance: 0.2));

    [Fact]
    public void A_tuple_of_a_notifier_and_a_provider_changes_only_when_a_part_does()
    {
        var message = new Notifier<string>("Hello!");
        var seen = App.Compute(c => (c.Of<Screen>().Keyboard > 0 ? $"[ {c.Watch(message).Value} ]" : c.Watch(message).Value, c.Of<Screen>().Width < 300)).Record();
        _screen.Update(s => s with { Width = 350 });
        _screen.Update(s => s with { Keyboard = 10 });
        _screen.Update(s => s with { Keyboard = 20 });
        message.Value = "Bye";
        _screen.Update(s => s with { Width = 200 });
        Assert.Equal([("Hello!", false), ("[ Hello! ]", false), ("[ Bye ]", false), ("[ Bye ]", true)], seen.Values);
    }

    [Fact]
    public void A_property_an_expression_and_a_listener_each_follow_their_own_part()
    {
        List<string> greetings = [];
        App.Derive(c => c.Of<Screen>().IsLight);
        var brightness = App.CreateChild().Of<bool>().Record();
        var contrast = App.Compute(c => c.Of<Screen>().Luminance > 0.5 ? "LIGHT" : "DARK").Record();
        App.Listen(c => c.Of<Screen>().IsLight, light => greetings.Add(light ? "morning" : "evening"));
        _screen.Update(s => s with { Luminance = 0.4 });
        _screen.Update(s => s with { Luminance = 0.6 });
        _screen.Update(s => s with { IsLight = false });
        Assert.Equal([true, false], brightness.Values);
        Assert.Equal(["DARK", "LIGHT"], contrast.Values);
        Assert.Equal(["morning", "evening"], greetings);
    }

    [Fact]
    public void One_property_of_a_notifiers_value_is_followed_alone_or_with_a_provider()
    {
        var user = new Notifier<User>(Bob);
        var name = App.Compute(c => c.Watch(user).Value.Name).Record();
        var greeting = App.Compute(c => (c.Of<Screen>().IsLight, c.Watch(user).Value.Name)).Record();
        user.Value = Older(Bob);
        _screen.Update(s => s with { IsLight = false });
        user.Value = new("Ada", 22);
        Assert.Equal(["Bob", "Ada"], name.Values);
        Assert.Equal([(true, "Bob"), (false, "Bob"), (false, "Ada")], greeting.Values);
    }

    [Fact]
    public void Several_notifiers_are_watched_and_let_go_by_a_branch_or_by_disposal()
    {
        var (a, b, page) = (new Notifier<int>(1), new Notifier<int>(2), App.CreateChild());
        var seen = page.Compute(c => c.Watch(a).Value > 0 ? a.Value + c.Watch(b).Value : 0).Record();
        b.Value = 3;
        a.Value = 0;
        Assert.Equal((true, false), (a.IsWatched, b.IsWatched));
        page.Dispose();
        Assert.False(a.IsWatched);
        Assert.Equal([3, 4, 0], seen.Values);
    }

    private sealed record Screen(int Width, int Keyboard, bool IsLight, double Luminance);

    private sealed class Notifier<T>(T initial) : INotifyPropertyChanged
    {
        public event PropertyChangedEventHandler PropertyChanged;

        public bool IsWatched => PropertyChanged is not null;

        public T Value
        {
            get;
            set
            {
                field = value;
                PropertyChanged?.Invoke(this, new(nameof(Value)));
            }
        } = initial;
    }
}
