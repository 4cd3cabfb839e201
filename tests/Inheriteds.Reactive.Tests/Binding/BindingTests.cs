using Microsoft.Reactive.Testing;

namespace Inheriteds.Reactive.Tests;

public class BindingTests : StoreTest
{
    private readonly TestScheduler _ui = new();
    private readonly List<string> _events = [];

    [Fact]
    public void A_burst_is_raised_once_on_the_given_thread_and_never_after_disposal()
    {
        var user = App.Provide(Bob);
        var age = Watched(user.ValueOf(u => u.Age).ToBindable(UiThread.Of(_ui)));
        user.Update(Older);
        user.Update(Older);
        Assert.Equal(21, age.Value);
        _ui.Start();
        user.Update(Older);
        age.Dispose();
        _ui.Start();
        Assert.Equal(["value 23"], _events);
        Refused("one-way", () => age.Value = 1);
    }

    [Fact]
    public void An_edit_has_no_echo_keeps_sibling_fields_and_shows_adjustments_and_refusals()
    {
        var user = App.Provide(Bob);
        using var name = Watched(user.ToTwoWayBindable(u => u.Name, (u, text) => u with { Name = text == "" ? Boom<string>() : text.Trim() }, UiThread.Of(_ui)));
        user.Update(Older);
        name.Value = "Ada";
        _ui.Start();
        name.Value = "";
        Assert.Equal(new("Ada", 22), user.Value);
        name.Value = " Eve ";
        Assert.Equal(["errors Boom", "errors ", "value Eve"], _events);
    }

    [Fact]
    public void The_late_news_of_an_earlier_edit_leaves_a_refusal_on_show()
    {
        var user = App.Provide(Bob);
        using var name = user.ToTwoWayBindable(u => u.Name, (u, text) => u with { Name = text == "" ? Boom<string>() : text }, UiThread.Of(_ui));
        name.Value = "B";
        name.Value = "";
        _ui.Start();
        Assert.Equal(("", true), (name.Value, name.HasErrors));

        user.Set(Bob);
        _ui.Start();
        Assert.Equal(("Bob", false), (name.Value, name.HasErrors));
    }

    [Fact]
    public void A_thread_that_refused_work_once_is_asked_again()
    {
        var count = App.Provide(0);
        using var shown = count.ToBindable(UiThread.Of(new RefusingOnce()));
        count.Set(1);
        Assert.IsType<FormatException>(TakeError().Exception);
        count.Set(2);
        Assert.Equal(2, shown.Value);
    }

    [Fact]
    public void A_command_follows_state()
    {
        var count = App.Provide(1);
        using var take = count.ValueOf(n => n > 0).ToCommand(() => count.Update(n => n - 1), UiThread.Any);
        take.CanExecuteChanged += (_, _) => _events.Add($"{take.CanExecute(null)}");
        take.Execute(null);
        take.Execute(null);
        Assert.Equal(0, count.Value);
        Assert.Equal(["False"], _events);
    }

    private BindableValue<T> Watched<T>(BindableValue<T> bindable)
    {
        bindable.PropertyChanged += (_, _) => _events.Add($"value {bindable.Value}");
        bindable.ErrorsChanged += (_, e) => _events.Add($"errors {string.Concat(bindable.GetErrors(e.PropertyName).Cast<string>())}");
        return bindable;
    }

    private sealed class RefusingOnce : SynchronizationContext
    {
        private int _posts;

        public override void Post(SendOrPostCallback d, object? state) => d(_posts++ == 0 ? Boom<object>() : state);
    }
}
