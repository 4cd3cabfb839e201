using System.Reactive.Concurrency;
using System.Reactive.Linq;

namespace Inheriteds.Reactive.Tests;

/// <summary>An addition settles its own providers first, and one that fails leaves nothing behind.</summary>
public class AdditionTests : StoreTest
{
    [Fact]
    public void No_dependent_is_shown_the_value_of_a_provider_whose_own_dependency_fails()
    {
        App.Provide(1);
        var page = App.CreateChild();
        HashSet<int> read = [];
        page.Compute(c => read.Add(c.Of<int>()));
        Assert.Throws<FormatException>(() => page.Provide(2, With(ProviderDependency.On((int _, int _) => Boom<int>()))));
        Assert.Equal([1], read);
    }

    [Fact]
    public void A_new_dependent_first_runs_on_what_the_rest_of_its_addition_brings_about()
    {
        App.Provide(1);
        var page = App.CreateChild();
        var tenfold = page.Compute(c => c.Of<int>() * 10);
        var log = new InheritedProvider<string>("", With(ProviderDependency.On(tenfold, (string text, int x) => $"{text}[{x}]")));
        page.AddRange(log, new InheritedProvider<int>(2));
        Assert.Equal("[20]", log.Value);
    }

    [Fact]
    public void A_dependent_that_ran_for_a_failed_addition_takes_its_old_inputs_back()
    {
        App.Provide(1);
        var (page, extra) = (App.CreateChild(), Number(0));
        var sum = page.Provide(0L, With(ProviderDependency.On(page.Of<int>(), extra, (long _, int x, int y) => x + y)));
        var failing = new InheritedProvider<string>("", With(ProviderDependency.On(sum, (string _, long _) => Boom<string>())));
        Assert.Throws<FormatException>(() => page.AddRange(new InheritedProvider<int>(500), failing));
        extra.Set(10);
        Assert.Equal(11, sum.Value);
    }

    [Fact]
    public void A_source_that_only_a_failed_addition_read_is_never_subscribed_to()
    {
        var subscriptions = 0;
        var source = Observable.Defer(() => Observable.Return(++subscriptions));
        Assert.Throws<FormatException>(() => App.Compute(c => c.Latest(source, 0) + Boom<int>()));
        Assert.Equal(0, subscriptions);
    }

    [Fact]
    public void A_source_that_fails_at_once_goes_to_the_caller_and_nothing_is_added()
    {
        var source = Observable.Throw<int>(new FormatException());
        Assert.Throws<FormatException>(() => App.Provide(Bob, With(ProviderDependency.On(source, (User user, int _) => user))));
        Assert.Null(App.Find<User>());
    }

    [Fact]
    public void What_a_source_emits_while_it_is_subscribed_to_arrives_once_and_in_order()
    {
        var source = "abc".ToObservable(Scheduler.Immediate);
        Assert.Equal("abc", App.Provide("", With(ProviderDependency.On(source, (string text, char next) => text + next))).Value);
    }
}
