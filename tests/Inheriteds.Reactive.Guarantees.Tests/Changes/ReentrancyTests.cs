namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>A callback may use the store. Trigger 0 is a subscriber's first value, and 1 a later one.</summary>
public class ReentrancyTests : GuaranteeTest
{
    private readonly InheritedProvider<int> _count;

    public ReentrancyTests() => _count = Number(0);

    public static MatrixTheoryData<Kind, int> Callbacks => new(Enum.GetValues<Kind>(), [0, 1]);

    [Theory, MemberData(nameof(Kinds))]
    public void A_callbacks_write_commits_at_once_and_is_delivered_after_the_current_change(Kind kind)
    {
        var copy = App.Follow(kind, _count);
        List<string> log = [];
        When(copy, 1, () => log.Add($"wrote {_count.Set(2)}, read {copy.Value}"));
        copy.Subscribe(x => log.Add($"heard {x}"));
        _count.Set(1);
        Assert.Equal(["heard 0", "wrote True, read 2", "heard 1", "heard 2"], log);
    }

    [Theory, MemberData(nameof(Callbacks))]
    public void A_callback_that_writes_is_not_entered_again(Kind kind, int trigger)
    {
        List<int> left = [];
        App.Follow(kind, _count).Subscribe(x => left.Add(At(trigger, () => App.Batch(() => _count.Set(5)))(x)));
        Reach(trigger);
        Assert.Equal([.. Enumerable.Range(0, trigger + 1), 5], left);
    }

    [Theory, MemberData(nameof(Callbacks))]
    public void A_callback_may_subscribe_between_two_writes(Kind kind, int trigger)
    {
        var copy = App.Follow(kind, _count);
        Recorder<int> inner = null;
        When(copy, trigger, () =>
        {
            _count.Set(5);
            inner = copy.Record();
            _count.Set(6);
        });
        Reach(trigger);
        Assert.Equal([5, 6], inner.Values);
    }

    [Theory, MemberData(nameof(Callbacks))]
    public void A_callback_may_add_providers_and_dependents(Kind kind, int trigger)
    {
        Recorder<int> inner = null;
        When(App.Follow(kind, _count), trigger, () => inner = App.Follow(kind, _count, App.Provide(10), (x, y) => x + y).Record());
        Reach(trigger);
        _count.Set(5);
        Assert.Equal([10 + trigger, 15], inner.Values);
    }

    [Theory, MemberData(nameof(Callbacks))]
    public void A_callback_may_dispose_its_own_scope(Kind kind, int trigger)
    {
        var page = App.CreateChild();
        List<string> log = [];
        page.Follow(kind, _count).Subscribe(x => log.Add($"{At(trigger, page.Dispose)(x)}"), () => log.Add("end"));
        Reach(trigger);
        _count.Set(5);
        Assert.Equal(trigger == 0 ? ["0", "end"] : ["0", "1", "end"], log);
    }

    [Theory, MemberData(nameof(Callbacks))]
    public void A_callback_may_dispose_the_root(Kind kind, int trigger)
    {
        var copy = App.Follow(kind, _count);
        var other = copy.Record();
        When(copy, trigger, App.Dispose);
        Reach(trigger);
        Assert.True(other.IsCompleted);
        Assert.Throws<ObjectDisposedException>(() => _count.Set(5));
    }

    [Fact]
    public void Listeners_hooks_and_error_handlers_may_write_subscribe_add_and_dispose()
    {
        var calls = Number(0);
        void UseTheStore()
        {
            using var page = App.CreateChild();
            Assert.Equal([Bob], page.Provide(Bob).Record().Values);
            calls.Update(x => x + 1);
        }

        var count = App.Provide(0, new() { OnUpdate = _ => UseTheStore() });
        count.PropertyChanged += (_, _) => UseTheStore();
        App.Listen(c => c.Of(count), _ => UseTheStore());
        App.Errors.Subscribe(_ => UseTheStore());
        When(count, 1, Fail);
        count.Set(1);
        Assert.IsType<FormatException>(TakeError().Exception);
        Assert.Equal(5, calls.Value);
    }

    private void Reach(int trigger)
    {
        if (trigger > 0)
        {
            _count.Set(trigger);
        }
    }
}
