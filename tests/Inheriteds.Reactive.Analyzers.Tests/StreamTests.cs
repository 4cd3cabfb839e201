using Inheriteds.Reactive.Analyzers.Fixes;

namespace Inheriteds.Reactive.Analyzers.Tests;

public class StreamTests
{
    [Theory]
    [InlineData("await scope.ValueOf((User u) => u.Name);")]
    [InlineData("await user.ValueOf(u => u.Name);")]
    [InlineData("var ages = scope.Of<int>(); await ages;")]
    [InlineData("await a.Where(n => n > 1);")]
    [InlineData("await a.Changes;")]
    [InlineData("await scope.Observe(c => c.Of(a));")]
    [InlineData("await scope.ProvideFamily((DependencyContext c, int key) => key).Observe(1);")]
    [InlineData("a.Wait();")]
    public async Task Waiting_for_a_stream_to_end_is_a_warning(string code) =>
        Assert.Equal("IR006!", await Probe.Raised(code));

    [Theory]
    [InlineData("scope.Compute(c => c.Of(a)).Subscribe(Console.WriteLine);")]
    [InlineData("using var shown = scope.Compute(c => c.Of(a)).ValueOf(n => n > 0).Skip(1).Subscribe();")]
    [InlineData("scope.Compute(c => c.Of(a)).ToBindable();")]
    public async Task A_dropped_handle_is_a_suggestion(string code) =>
        Assert.Equal("IR007", await Probe.Raised(code));

    [Theory]
    [InlineData("a.CombineLatest(b, (x, y) => x + y);")]
    [InlineData("scope.Of<int>().CombineLatest(user.ValueOf(u => u.Age));")]
    [InlineData("Observable.CombineLatest(ticks, a.Select(n => n), b);")]
    [InlineData("Observable.CombineLatest<int>([a, b]);")]
    [InlineData("new[] { a, b }.CombineLatest();")]
    [InlineData("a.CombineLatest(ticks).CombineLatest(b);")]
    public async Task CombineLatest_over_two_of_the_stores_streams_is_a_suggestion(string code) =>
        Assert.Equal("IR008", await Probe.Raised(code));

    [Theory]
    [InlineData("await a.FirstAsync(n => n > 1);")]
    [InlineData("await scope.Of<int>().Take(1);")]
    [InlineData("await a.ValueOf(n => n).WhenMatches(n => n > 1);")]
    [InlineData("await a.LastAsync();")]
    [InlineData("await ticks.ValueOf(n => n);")]
    [InlineData("var stream = scope.Of<int>(); stream = stream.Take(1); await stream;")]
    [InlineData("using var sum = scope.Compute(c => c.Of(a)); sum.Subscribe();")]
    [InlineData("scope.Derive(c => c.Of(a) + 1L).Subscribe();")]
    [InlineData("a.CombineLatest(ticks, (x, y) => x + y);")]
    [InlineData("ticks.CombineLatest(ticks.ValueOf(n => n));")]
    [InlineData("a.Merge(b);")]
    public async Task A_near_miss_is_quiet(string code) =>
        Assert.Empty(await Probe.Raised(code));

    [Theory]
    [InlineData("scope.Compute(c => c.Of(a)).Subscribe();", "scope.Observe(c => c.Of(a)).Subscribe();")]
    [InlineData("scope.Compute<int>(c => 1, null, \"one\").Subscribe();", "scope.Observe<int>(c => 1, null).Subscribe();")]
    [InlineData("scope.Compute(c => 1, name: \"one\", comparer: null).Subscribe();", "scope.Observe(c => 1, comparer: null).Subscribe();")]
    public async Task The_fix_observes(string code, string mended) =>
        Assert.Equal(mended, await Probe.Fixed(new ObserveFix(), code));
}
