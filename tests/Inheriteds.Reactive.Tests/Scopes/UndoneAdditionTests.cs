using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Tests;

/// <summary>An addition that fails leaves the graph as it was, also for those who switched to it meanwhile.</summary>
public class UndoneAdditionTests : StoreTest
{
    [Fact]
    public void An_undone_addition_leaves_lookups_with_their_values()
    {
        App.Provide(42);
        var bystander = App.Compute(c => c.MaybeOf<Theme>() is null ? c.Of<int>() : -1);
        InheritedDataProvider<int>? second = null;
        var first = App.Compute(c => c.MaybeOf<Theme>() is null ? 0 : c.Of(second!));
        second = App.Compute(c => c.Of(first) + 1);

        Assert.Throws<DependencyCycleException>(() => App.Provide(new Theme("dark")));

        Assert.Equal(42, bystander.Value);
        Assert.Equal(42, App.Compute(c => c.Of<int>()).Value);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_undone_addition_leaves_Latest_with_its_value(bool isStoreStream)
    {
        var subject = new Subject<int>();
        var source = isStoreStream ? App.Provide(42L).ValueOf(n => (int)n) : subject;
        var offset = App.Provide(0);
        var sum = App.Compute(c => c.MaybeOf<Theme>() is null ? c.Latest(source, 0) + c.Of(offset) : -1);
        subject.OnNext(42);
        var failing = new InheritedProvider<string>("", new()
        {
            Dependencies = [ProviderDependency.On<string, int>(sum, (_, _) => throw new FormatException())],
        });

        Assert.Throws<FormatException>(() => App.AddRange(new InheritedProvider<Theme>(new("dark")), failing));
        offset.Set(1);

        Assert.Equal(43, sum.Value);
    }
}
