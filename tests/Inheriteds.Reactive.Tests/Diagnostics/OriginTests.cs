using System.Runtime.CompilerServices;
using Microsoft.Reactive.Testing;

namespace Inheriteds.Reactive.Tests.Diagnostics;

public sealed class OriginTests : StoreTest
{
    [Fact]
    public void A_write_a_batch_and_a_transaction_take_the_name_around_or_inside_them()
    {
        var (a, b) = (Number(0), Number(0));
        using var log = App.KeepTrace();
        App.Named("write", () => a.Set(1));
        App.Named("batch", () => App.Batch(() => a.Set(2) & b.Set(2)));
        App.Named("transaction", () => App.Transaction(() => a.Set(3) & b.Set(3)));
        App.Batch(() => App.Named("inside", () => a.Set(4)));
        App.Named("outer", () => App.Batch(() => App.Named("inside", () => a.Set(5))));
        a.Set(6);

        Assert.Equal(["write", "batch", "transaction", "inside", "outer", null], log.Changes.Select(change => change.Name));
        Assert.StartsWith("change 1 \"write\" by OriginTests.", log.Changes[0].ToString());
    }

    [Fact]
    public void A_name_passes_neither_to_a_listeners_write_nor_beyond_a_failure()
    {
        var (a, b) = (Number(0), Number(0));
        App.Listen(c => c.Of(a), value => b.Set(value));
        using var log = App.KeepTrace();
        App.Named("mine", () => a.Set(1));
        Assert.Throws<FormatException>(() => App.Named("failed", () => Boom<int>()));
        Assert.Throws<FormatException>(() => App.Batch(() => App.Named("undone", () => Boom<int>())));
        b.Set(7);

        Assert.Equal(["mine", null, null], log.Changes.Select(change => change.Name));
    }

    [Fact]
    public void An_async_body_is_refused() => Refused("across an await", () => App.Named("late", async () => await Task.Yield()));

    [Fact]
    public async Task An_app_wide_write_has_its_caller_in_a_users_root_whoever_delivers_it()
    {
        var scheduler = new TestScheduler();
        using var shared = new InheritedScope(new() { Name = "shared", IsShared = true, Scheduler = scheduler });
        var user = shared.Provide(Bob);
        shared.Derive(c => c.Of(user).Age, new() { Name = "age" });
        using var log = App.KeepTrace();
        App.BridgeAll(shared);
        App.Compute(c => c.Of<User>().Name + c.Of<int>(), name: "label");
        user.Subscribe(value =>
        {
            // This thread is delivering, and so delivers the other's write too.
            if (value.Age == 22)
            {
                var writer = new Thread(() => Birthday(user));
                writer.Start();
                writer.Join();
            }
        });
        user.Update(Older);
        scheduler.Start();
        await App.WhenDelivered();

        var last = log.Changes[^1];
        Assert.StartsWith("OriginTests.Birthday", last.Caller);
        Assert.Equal(["recomputed age in shared", "wrote User in shared"], last.Providers.Take(2).Select(each => each.ToString()).Order());
    }

    [Fact]
    public async Task A_user_learns_the_names_that_it_or_the_app_gave_and_not_another_users()
    {
        using var shared = new InheritedScope(new() { IsShared = true });
        using var other = new InheritedScope();
        var user = shared.Provide(Bob);
        App.BridgeAll(shared);
        other.BridgeAll(shared);
        App.Compute(c => c.Of(user).Age);
        using var log = App.KeepTrace();
        foreach (var (scope, name) in new[] { (App, "mine"), (shared, "the app's"), (other, "Eve's secret") })
        {
            scope.Named(name, () => scope.Update<User>(Older));
            await App.WhenDelivered();
        }

        Assert.Equal(["mine", "the app's", null], log.Changes.Select(change => change.Name));
        Assert.All(log.Changes, change => Assert.StartsWith(nameof(OriginTests), change.Caller));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Birthday(InheritedProvider<User> user) => Assert.True(user.Update(Older));
}
