namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>A callback that throws disturbs neither the writer nor the other subscribers.</summary>
public class SubscriberFaultTests : GuaranteeTest
{
    [Theory, MemberData(nameof(Kinds))]
    public void A_throwing_subscriber_is_reported_and_stays(Kind kind)
    {
        var count = Number(0);
        var copy = App.Follow(kind, count);
        List<int> survived = [];
        copy.Subscribe(x => survived.Add(At(1, Fail)(x)));
        var other = copy.Record();
        count.Set(1);
        Assert.Equal(ErrorStage.Subscriber, TakeError().Stage);
        count.Set(2);
        Assert.Equal([0, 2], survived);
        Assert.Equal([0, 1, 2], other.Values);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void One_that_throws_on_its_first_value_is_not_subscribed_and_holds_nothing_up(Kind kind)
    {
        var (count, calls) = (Number(0), 0);
        var copy = App.Follow(kind, count);
        var other = copy.Record();
        Assert.Throws<FormatException>(() => copy.Subscribe(_ =>
        {
            count.Set(++calls);
            Fail();
        }));
        count.Set(2);
        Assert.Equal(1, calls);
        Assert.Equal([0, 1, 2], other.Values);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void One_that_throws_on_completion_stops_no_disposal(Kind kind)
    {
        var page = App.CreateChild();
        var copy = page.Follow(kind, Number(0));
        copy.Subscribe(_ => { }, Fail);
        var other = copy.Record();
        page.Dispose();
        Assert.Equal((ErrorStage.Subscriber, true), (TakeError().Stage, other.IsCompleted));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_throwing_selector_ends_its_own_stream_alone(Kind kind)
    {
        var count = Number(0);
        var copy = App.Follow(kind, count);
        var selected = copy.AsInput.Stream.ValueOf(At(1, Fail));
        selected.Subscribe(_ => { });
        var (handled, other) = (selected.Record(), copy.Record());
        count.Set(1);
        count.Set(2);
        Assert.Same(handled.Error.GetType(), TakeError().Exception.GetType());
        Assert.Equal([0], handled.Values);
        Assert.Equal([0, 1, 2], other.Values);
    }

    [Fact]
    public void A_throwing_listener_stays_unless_it_was_the_first_result()
    {
        var count = Number(0);
        List<int> heard = [];
        Assert.Throws<FormatException>(() => App.Listen(c => c.Of(count), x => heard.Add(-At(0, Fail)(x))));
        App.Listen(c => c.Of(count), x => heard.Add(At(1, Fail)(x)));
        count.Set(1);
        count.Set(2);
        Assert.Equal(ErrorStage.Subscriber, TakeError().Stage);
        Assert.Equal([0, 2], heard);
    }

    [Fact]
    public void A_throwing_OnUpdate_or_PropertyChanged_handler_stops_nobody()
    {
        var (count, raised) = (App.Provide(0, new() { OnUpdate = _ => Fail() }), 0);
        count.PropertyChanged += (_, _) => Fail();
        count.PropertyChanged += (_, _) => raised++;
        var seen = count.Record();
        count.Set(1);
        count.Set(2);
        Assert.Equal([0, 1, 2], seen.Values);
        Assert.Equal((2, 4), (raised, Errors.TakeNew().Count));
    }
}
