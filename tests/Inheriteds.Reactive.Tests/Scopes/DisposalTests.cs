using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Tests;

public class DisposalTests : StoreTest
{
    [Fact]
    public void Disposing_a_scope_ends_everything_below_it()
    {
        App.Provide(Bob);
        var page = App.CreateChild();
        var inner = page.CreateChild();
        using var stream = new MemoryStream();
        var own = inner.Provide(stream);
        var (direct, inherited, token) = (own.Record(), inner.Of<User>().Record(), inner.DisposalToken);
        page.Dispose();
        page.Dispose();
        Assert.True(direct.IsCompleted && inherited.IsCompleted && token.IsCancellationRequested && own.Record().IsCompleted);
        Assert.True(own.Value.CanRead);
        Assert.False(own.TryUpdate(value => value));
        Action[] calls = [() => own.Set(stream), () => inner.Get<User>(), () => inner.Update<User>(Older), () => inner.Provide(1), () => inner.CreateChild(), inner.Reset];
        Assert.All(calls, call => Assert.Throws<ObjectDisposedException>(call));
    }

    [Fact]
    public void Disposal_inside_a_batch_waits_for_its_end()
    {
        var page = App.CreateChild();
        var count = page.Provide(0);
        var seen = count.Record();
        App.Batch(() =>
        {
            page.Dispose();
            count.Set(1);
        });
        Assert.Equal([0, 1], seen.Values);
        Assert.True(seen.IsCompleted);
    }

    [Fact]
    public void A_thousand_disposed_pages_are_collected()
    {
        var source = App.Provide(0);
        using var watcher = App.MaybeOf<User>().Subscribe(_ => { });
        App.Compute(c => c.MaybeOf<User>());
        var pages = Enumerable.Range(0, 1_000).Select(_ => Visit(source)).ToList();
        CollectAllGarbage();
        Assert.Equal(0, pages.Count(page => page.IsAlive));
    }

    [Fact]
    public void Scopes_nested_20000_deep_work_and_dispose()
    {
        App.Provide(1);
        var deepest = Enumerable.Range(0, 20_000).Aggregate(App, (scope, _) => scope.CreateChild());
        var seen = deepest.Of<int>().Record();
        deepest.Update<int>(value => value + 1);
        App.Dispose();
        Assert.Equal([1, 2], seen.Values);
        Assert.True(seen.IsCompleted);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference Visit(InheritedProvider<int> source)
    {
        using var page = App.CreateChild();
        page.Provide(Bob, With(ProviderDependency.On((User user, int age) => user with { Age = age })) with { HubEntry = true });
        page.Listen(c => c.Of(source), _ => GC.KeepAlive(page));
        page.ValueOf((int value) => value).Subscribe(_ => GC.KeepAlive(page));
        source.Update(value => value + 1);
        return new WeakReference(page);
    }
}
