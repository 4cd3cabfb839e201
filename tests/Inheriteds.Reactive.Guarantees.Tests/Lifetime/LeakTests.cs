using System.Collections.ObjectModel;
using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>What has been disposed can be collected while the root lives on, though nobody ended its subscriptions.</summary>
public class LeakTests : GuaranteeTest
{
    [Theory, MemberData(nameof(Kinds))]
    public void A_thousand_pages_that_follow_the_root_and_an_outside_source_are_collected(Kind kind)
    {
        using var source = new BehaviorSubject<int>(0);
        var count = App.Provide(0);
        AssertPagesAreCollected(page =>
        {
            page.Follow(kind, Input.LookedUp(page), Input.Outside(source), (x, y) => x + y).Subscribe(_ => GC.KeepAlive(page));
            page.Follow(kind, count).Subscribe(_ => GC.KeepAlive(page));
            count.Update(x => x + 1);
        });
        Assert.False(source.HasObservers);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Pages_whose_hub_entries_the_root_follows_are_collected(Kind kind)
    {
        App.CreateChild().Provide(0, new() { HubEntry = true });
        var seen = App.Follow(kind, Input.LookedUp(App)).Record();
        AssertPagesAreCollected(page => page.Provide(1, new() { HubEntry = true, OnUpdate = _ => GC.KeepAlive(page) }));
        Assert.Equal(2_001, seen.Values.Count);
    }

    [Fact]
    public void Pages_that_listen_watch_and_bridge_are_collected()
    {
        using var shared = new InheritedScope();
        var (sibling, items) = (App.CreateChild(), new ObservableCollection<int>());
        shared.Provide(Bob);
        sibling.Provide(0);
        AssertPagesAreCollected(page =>
        {
            page.Bridge<User>(shared);
            page.Bridge<int>(sibling);
            page.Listen(c => c.Of<User>().Age + c.Of<int>() + c.Watch(items).Count, _ => GC.KeepAlive(page));
            page.MaybeOf<Theme>().Subscribe(_ => GC.KeepAlive(page));
            page.Errors.Subscribe(_ => GC.KeepAlive(page));
        });
        GC.KeepAlive(items);
    }

    [Fact]
    public void A_task_that_outlives_the_pages_that_loaded_it_keeps_none_of_them()
    {
        var signIn = App.Provide(new TaskCompletionSource<User>());
        AssertPagesAreCollected(page => page.ProvideAsync(c => c.Of(signIn), (pending, _) => pending.Task));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_disposed_dependent_is_not_kept_by_its_scope_or_its_source(Kind kind)
    {
        var count = App.Provide(0);
        AssertCollected(() =>
        {
            using var provider = App.Follow(kind, count, Input.LookedUp(App), (x, y) => x + y).Provider;
            count.Update(x => x + 1);
            return provider;
        });
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_disposed_subscriber_is_not_kept_by_what_it_heard(Kind kind)
    {
        var count = Number(0);
        var copy = App.Follow(kind, count);
        AssertCollected(() =>
        {
            List<int> heard = [];
            using var subscription = copy.Subscribe(heard.Add);
            count.Update(x => x + 1);
            return heard;
        });
    }

    private void AssertPagesAreCollected(Action<InheritedScope> build) => AssertCollected(() =>
    {
        using var page = App.CreateChild();
        build(page);
        return page;
    });

    private void AssertCollected(Func<object> useAndDispose)
    {
        List<WeakReference> gone = [];
        Finish(Repeat(1_000, _ => gone.Add(new WeakReference(useAndDispose()))));
        Finish(App.WhenDelivered());
        Assert.Equal(0, CountAlive(gone));
    }
}
