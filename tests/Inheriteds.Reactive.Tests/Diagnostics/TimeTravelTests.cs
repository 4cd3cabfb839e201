namespace Inheriteds.Reactive.Tests.Diagnostics;

public sealed class TimeTravelTests : StoreTest
{
    private readonly List<RecordedState> _states = [];
    private readonly InheritedProvider<User> _user;
    private readonly TimeTravel _travel;
    private readonly RecordedState _start;

    public TimeTravelTests()
    {
        _user = App.Provide(Bob);
        _travel = new TimeTravel(App, _states.Add, leaveOut: provider => provider.Name == "secret");
        _start = _travel.Capture();
    }

    [Fact]
    public void Each_change_is_recorded_and_dependents_follow_a_journey_in_one_step()
    {
        var theme = App.CreateChild().Provide(new Theme("light"));
        using var label = App.Compute(c => $"{c.Of(_user).Age} {c.Of(theme).Name}").Record();
        App.Named("both", () => App.Batch(() => _user.Update(Older) & theme.Set(new("dark"))));
        _travel.GoTo(_start);
        _travel.GoTo(_states[0]);

        Assert.Equal(["21 light", "22 dark", "21 light", "22 dark"], label.TakeNew());
        Assert.Equal("both", Assert.Single(_states).Name);
        Assert.Equal([Older(Bob), "22 dark", new Theme("dark")], _states[0].Values.Select(each => each.Value));
    }

    [Fact]
    public void A_dependency_does_not_run_again_on_the_inputs_that_it_had()
    {
        var birthdays = Number(0, ProviderDependency.On((int count, User _) => count + 1));
        _user.Update(Older);
        _user.Update(Older);
        _travel.GoTo(_states[^2]);
        Assert.Equal((2, 3), (birthdays.Value, TimeTravel.PresentValueOf(birthdays)));
    }

    [Fact]
    public void A_history_keeps_its_steps_and_the_write_count_stands()
    {
        using var history = App.TrackHistory(_user);
        _user.Update(Older);
        _user.Update(Older);
        history.Undo();
        _travel.GoTo(_start);
        Assert.Equal((true, true, 3L), (history.CanUndo, history.CanRedo, _user.WriteCount));

        history.Redo();
        Assert.Equal((23, 23), (_user.Value.Age, TimeTravel.PresentValueOf(_user).Age));
        Assert.Equal((true, true, false), (history.Undo(), history.Undo(), history.Undo()));
    }

    [Fact]
    public void What_a_listener_writes_in_answer_is_part_of_the_journey()
    {
        var heard = Number(0);
        App.Listen(c => c.Of(_user), _ => heard.Update(count => count + 10), notifyOnInit: false);
        _user.Update(Older);
        _user.Update(Older);
        _states.Clear();
        _travel.GoTo(_start);

        Assert.Equal((10, 20, 2L), (heard.Value, TimeTravel.PresentValueOf(heard), heard.WriteCount));
        Assert.Empty(_states);
    }

    [Fact]
    public void Bridged_kept_and_left_out_values_stay()
    {
        using var shared = new InheritedScope(new() { IsShared = true });
        var (theme, kept, secret) = (shared.Provide(new Theme("light")), App.Add(new Kept()), App.Provide("a", new() { Name = "secret" }));
        App.Bridge(theme);
        var before = _travel.Capture();
        theme.Set(new("dark"));
        secret.Set("b");
        kept.Set(1);
        _travel.GoTo(before);

        Assert.Equal(("dark", 1, "b"), (App.Get<Theme>().Name, kept.Value, secret.Value));
        Assert.Equal([_user, kept], Assert.Single(_states).Values.Select(each => each.Key));
        Assert.Contains("every user", Assert.Throws<ArgumentException>(() => new TimeTravel(shared, _ => { })).Message);
    }

    [Fact]
    public void A_load_follows_its_input_and_is_not_recorded_until_the_next_write()
    {
        List<int> asked = [];
        var load = App.ProvideAsync(c => c.Of(_user).Age, (age, _) =>
        {
            asked.Add(age);
            return Task.FromResult(age);
        });
        _user.Update(Older);
        var latest = _states[^1];
        _states.Clear();
        _travel.GoTo(latest);
        _travel.GoTo(_start);
        Assert.Equal([21, 22, 21], asked);
        Assert.Equal((21, 0), (load.Value.Value, _states.Count));

        _user.Update(Older);
        Assert.Equal(2, _states.Count);
    }

    [Fact]
    public void What_follows_a_value_from_the_past_keeps_its_present_value_too()
    {
        var extra = App.Provide(0, new() { Name = "secret", Key = 1 });
        var total = Number(0, ProviderDependency.On(_user, extra, (int _, User user, int times) => user.Age * times));
        _user.Update(Older);
        _travel.GoTo(_start);
        extra.Set(2);
        Assert.Equal((42, 0), (total.Value, TimeTravel.PresentValueOf(total)));

        _travel.Dispose();
        Assert.Equal(44, total.Value);
    }

    [Fact]
    public void Disposal_comes_back_to_the_present_and_keeps_what_was_written_meanwhile()
    {
        var count = Number(0);
        _user.Update(Older);
        count.Set(5);
        _travel.GoTo(_start);
        count.Update(value => value + 1);
        _travel.Dispose();

        Assert.Equal((22, 1), (_user.Value.Age, count.Value));
        Assert.Throws<ObjectDisposedException>(() => _travel.GoTo(_start));
    }

    [Fact]
    public void A_provider_that_refuses_its_old_value_undoes_the_journey()
    {
        var rising = App.Add(new Rising());
        App.Batch(() => _user.Update(Older) & rising.Set(1));
        Assert.Throws<FormatException>(() => _travel.GoTo(_start));
        _user.Update(Older);
        Assert.Equal((23, 2L, 2), (TimeTravel.PresentValueOf(_user).Age, _user.WriteCount, _states.Count));
    }

    [Fact]
    public void A_trace_shows_a_journey_by_name()
    {
        _user.Update(Older);
        using var log = App.KeepTrace();
        _travel.GoTo(_start);
        Assert.Equal(("time travel", true), (log.Changes[0].Name, log.Changes[0].Providers[0].WasWritten));
    }

    private sealed class Kept() : InheritedProvider<int>(0)
    {
        protected override bool KeepsValueOnReset => true;
    }

    private sealed class Rising() : InheritedProvider<int>(0)
    {
        protected override int OnChanging(int current, int proposed) => proposed < current ? Boom<int>() : proposed;
    }
}
