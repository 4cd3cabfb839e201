using System.Reactive.Linq;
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
    public void An_edit_is_raised_once_keeps_sibling_fields_and_shows_adjustments_and_refusals()
    {
        var user = App.Provide(Bob);
        using var name = Watched(user.ToTwoWayBindable(u => u.Name, (u, text) => u with { Name = text == "" ? Boom<string>() : text.Trim() }, UiThread.Of(_ui)));
        user.Update(Older);
        name.Value = "Ada";
        _ui.Start();
        name.Value = "";
        Assert.Equal(new("Ada", 22), user.Value);
        name.Value = " Eve ";
        Assert.Equal(["value Ada", "errors Boom", "has errors True", "value ", "errors ", "has errors False", "value Eve"], _events);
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

    [Fact]
    public void An_edit_in_a_batch_is_raised_after_it_and_not_if_it_is_undone()
    {
        var draft = App.Provide("a");
        using var text = Watched(draft.ToTwoWayBindable(UiThread.Any));
        App.Batch(() =>
        {
            text.Value = "b";
            Assert.Equal(("b", 0), (text.Value, _events.Count));
        });
        Assert.Throws<FormatException>(() => App.Batch(() =>
        {
            text.Value = "c";
            Boom<int>();
        }));
        Assert.Equal("b", text.Value);
        Assert.Equal(["value b"], _events);
    }

    [Fact]
    public void A_failure_is_reported_once_and_a_plain_subscriber_still_ends_with_it()
    {
        var count = App.Provide(1);
        var share = count.Watch(n => 12 / Math.Max(n, 0)).ValueOf(n => 12 / n);
        using var plain = share.Record();
        using var shown = Watched(share.ToBindable(UiThread.Any));
        count.Set(0);
        count.Set(-1);
        Assert.Equal(12, shown.Value);
        count.Set(4);

        Assert.Equal(["value 3"], _events);
        Assert.IsType<DivideByZeroException>(plain.Error);
        Assert.IsType<DivideByZeroException>(TakeError().Exception);
    }

    [Fact]
    public void A_selector_that_fails_on_the_first_value_throws_to_the_caller()
    {
        var count = App.Provide(0);
        Assert.Throws<DivideByZeroException>(() => count.ValueOf(n => 12 / n).ToBindable());
        Assert.Throws<FormatException>(() => Observable.Throw<bool>(new FormatException()).ToCommand(() => { }));
        Assert.Equal(0, App.Inspect().Providers.Single().SubscriberCount);
    }

    [Fact]
    public void A_command_over_a_failed_foreign_operator_is_disabled_and_its_scope_is_told()
    {
        var count = App.Provide(1);
        using var command = count.Select(n => 12 / n > 0).ToCommand(() => { }, UiThread.Any);
        count.Set(0);
        Assert.False(command.CanExecute(null));
        Assert.IsType<DivideByZeroException>(TakeError().Exception);
    }

    [Fact]
    public void Another_instance_of_a_context_counts_only_on_the_thread_that_the_context_keeps_to()
    {
        var count = App.Provide(0);
        var context = new QueuedContext();
        using var shown = context.Run(() => count.ToBindable());

        new QueuedContext().Run(() => count.Set(1));
        Assert.Equal(1, shown.Value);

        var other = new Thread(() => new QueuedContext().Run(() => count.Set(2)));
        other.Start();
        other.Join();
        Assert.Equal(1, shown.Value);

        // A context that has run work on two threads has none of its own.
        other = new Thread(context.Drain);
        other.Start();
        other.Join();
        new QueuedContext().Run(() => count.Set(3));
        Assert.Equal(2, shown.Value);
    }

    [Fact]
    public void What_the_store_calls_a_change_is_shown_though_its_own_Equals_does_not()
    {
        var entity = App.Provide(new Entity(1, "Ada"), new() { Comparer = Equality.EqualoneComparer.Exact<Entity>() });
        using var oneWay = entity.ToBindable(UiThread.Any);
        using var twoWay = entity.ToTwoWayBindable(UiThread.Any);
        using var list = entity.ToBindableList(one => new[] { one }, one => one.Id, UiThread.Any);
        entity.Set(new Entity(1, "Eve"));
        Assert.Equal(("Eve", "Eve", "Eve"), (oneWay.Value.Name, twoWay.Value.Name, list.Items[0].Name));
    }

    private BindableValue<T> Watched<T>(BindableValue<T> bindable)
    {
        bindable.PropertyChanged += (_, e) => _events.Add(e.PropertyName == "Value" ? $"value {bindable.Value}" : $"has errors {bindable.HasErrors}");
        bindable.ErrorsChanged += (_, e) => _events.Add($"errors {string.Concat(bindable.GetErrors(e.PropertyName).Cast<string>())}");
        return bindable;
    }

    private sealed record Entity(int Id, string Name)
    {
        public bool Equals(Entity other) => Id == other?.Id;

        public override int GetHashCode() => Id;
    }

    private sealed class RefusingOnce : SynchronizationContext
    {
        private int _posts;

        public override void Post(SendOrPostCallback d, object? state) => d(_posts++ == 0 ? Boom<object>() : state);
    }
}
