using System.Collections.Concurrent;
using System.Globalization;
using System.Reactive.Linq;

namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>Nothing of the writer's reaches what another root runs.</summary>
public class AmbientStateTests : GuaranteeTest
{
    private static readonly AsyncLocal<string> Who = new();

    private readonly ConcurrentQueue<string> _seen = [];

    [Theory]
    [InlineData("bridge")]
    [InlineData("all")]
    [InlineData("handle")]
    [InlineData("operator")]
    public void Every_kind_of_code_has_its_own_roots_context(string way)
    {
        var stock = App.Provide(0);
        using var user = As("B", () => new InheritedScope());
        if (way == "bridge")
        {
            user.Bridge(stock);
        }
        else
        {
            user.BridgeAll(App);
        }

        var behindOperator = stock.Select(x => x);
        var copy = user.Compute(c => Note(way switch { "handle" => c.Of(stock), "operator" => c.Latest(behindOperator, 0), _ => c.Of<int>() }));
        user.ProvideAsync(c => c.Of(copy), (x, _) => Task.FromResult(Note(x)));
        user.Listen(c => c.Of(copy), x => _ = Note(x));
        user.ProvideData(0L, With(ProviderDependency.On(copy, (long _, int x) => Note(x))) with { OnUpdate = change => Note((int)change.Current) });
        As("A", () => stock.Set(1));
        Finish(user.WhenDelivered());
        Assert.Equal(Enumerable.Repeat("B fr False", 5), _seen);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_write_waits_for_no_other_users_load(bool byHandle)
    {
        var (stock, release) = (App.Provide(0), new TaskCompletionSource());
        using var user = new InheritedScope();
        user.BridgeAll(App);
        var quote = user.ProvideAsync(c => byHandle ? c.Of(stock) : c.Of<int>(), (x, _) =>
        {
            Finish(x == 0 ? Task.CompletedTask : release.Task);
            return Task.FromResult(x);
        });
        OnAnotherThread(() => stock.Set(1));
        Assert.True(quote.Value.IsLoading);
        release.SetResult();
        Finish(user.WhenDelivered());
        Assert.Equal("Loaded(1)", quote.Value.ToString());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_written_root_has_its_own_context_and_the_update_function_the_callers(bool isShared)
    {
        using var app = As("app", () => new InheritedScope(new() { IsShared = isShared }));
        using var user = new InheritedScope();
        var stock = app.Provide(0);
        user.BridgeAll(app);
        app.ProvideAsync(c => Note(c.Of(stock)), (x, _) => Task.FromResult(Note(x)));
        stock.Subscribe(x => Note(x));
        As("A", () => isShared ? app.Transaction(() => stock.Update(x => Note(x + 1))) : user.Update<int>(x => Note(x + 1)));
        Assert.Equal(["A ja True", "app fr False", "app fr False", "app fr False"], _seen);
    }

    [Fact]
    public void A_root_that_is_made_without_a_flow_has_an_empty_context()
    {
        using var root = As("B", () =>
        {
            using var none = ExecutionContext.SuppressFlow();
            return new InheritedScope();
        });
        string who = "";
        Who.Value = "A";
        root.RunAsRoot(() => who = Who.Value);
        Assert.Null(who);
    }

    [Fact]
    public void A_shared_root_keeps_a_UI_threads_synchronization_context()
    {
        using var app = new InheritedScope(new() { IsShared = true });
        var (count, ui, seen) = (app.Provide(0), new SynchronizationContext(), default(SynchronizationContext));
        count.Subscribe(_ => seen = SynchronizationContext.Current);
        OnAnotherThread(() =>
        {
            SynchronizationContext.SetSynchronizationContext(ui);
            count.Set(1);
        });
        Assert.Same(ui, seen);
    }

    [Fact]
    public void An_observable_that_all_users_follow_carries_nothing_of_the_one_who_raises_it()
    {
        using var app = new InheritedScope(new() { IsShared = true });
        using var user = As("B", () => new InheritedScope());
        using var ticks = new System.Reactive.Subjects.Subject<int>();
        user.BridgeAll(app);
        user.ProvideAsync(c => Note(c.Latest(ticks, 0)), (x, _) => Task.FromResult(Note(x)));
        As("A", () => Record.Exception(() => ticks.OnNext(1)));
        Finish(user.WhenDelivered());
        Assert.Equal(["B fr False", "B fr False"], _seen);
    }

    // On a thread of the pool, as a request is.
    private static T As<T>(string who, Func<T> work)
    {
        T result = default;
        var done = new TaskCompletionSource();
        Task.Run(() =>
        {
            (Who.Value, CultureInfo.CurrentCulture) = (who, new CultureInfo(who == "A" ? "ja" : "fr"));
            SynchronizationContext.SetSynchronizationContext(new());
            result = work();
        }).ContinueWith(done.SetFromTask, TaskScheduler.Default);
        Finish(done.Task);
        return result;
    }

    private int Note(int value)
    {
        if (value == 1)
        {
            _seen.Enqueue($"{Who.Value} {CultureInfo.CurrentCulture.Name} {SynchronizationContext.Current is not null}");
        }

        return value;
    }
}
