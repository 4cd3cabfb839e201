namespace Inheriteds.Reactive.Analyzers.Tests;

public class PurityTests
{
    [Theory]
    [InlineData("a.Update(n => { b.Set(n); return n; });")]
    [InlineData("scope.Update<int>(n => other.Update<int>(m => m) ? n : 0);")]
    [InlineData("scope.Compute(c => b.Set(c.Of(a)));")]
    [InlineData("a.Update(n => { scope.Batch(() => b.Set(n)); return n; });")]
    [InlineData("cart.Update(c => { c.Items.ForEach(_ => a.Set(1)); return c; });")]
    [InlineData("a.Update(n => { b.Subscribe(Console.WriteLine); return n; });")]
    [InlineData("scope.Compute(c => scope.Of<int>().Select(n => n).Subscribe());")]
    [InlineData("scope.Compute(c => scope.Provide(1L));")]
    [InlineData("var users = scope.ProvideCollection((string name) => name); users.Edit(all => users.Clear() ? all : all);")]
    [InlineData("ProviderDependency.On((long total, int n) => b.Set(n) ? total : 0);")]
    [InlineData("scope.Transaction(() => a.Subscribe());")]
    [InlineData("scope.ProvideFamily((DependencyContext c, int key) => a.Set(key));")]
    [InlineData("scope.Batch(() => scope.Listen(c => 1, _ => { }));")]
    public async Task A_call_that_the_store_would_refuse_is_a_warning(string code) =>
        Assert.Equal("IR005!", await Probe.Raised(code));

    [Fact]
    public async Task OnChanging_is_an_update_function() => Assert.Equal("IR005!", await Probe.Raised("", """
        class Echo(InheritedProvider<int> other) : InheritedProvider<int>(0)
        {
            protected override int OnChanging(int current, int proposed) => other.Set(proposed) ? proposed : current;

            protected override void OnChanged(StateChange<int> change) => other.Set(change.Current);
        }
        """));

    [Theory]
    [InlineData("scope.Batch(() => { a.Set(1); b.Update(n => n + 1); });")]
    [InlineData("scope.Listen(c => c.Of(a), n => b.Set(n));")]
    [InlineData("scope.Transaction(() => a.Set(b.Value));")]
    [InlineData("scope.Compute(c => c.Of(scope.Observe(inner => inner.Of(a))));")]
    [InlineData("a.Subscribe(n => b.Set(n));")]
    [InlineData("scope.Update<int>(n => n, () => b.Set(1));")]
    [InlineData("scope.Compute<Action>(c => () => a.Set(1));")]
    [InlineData("a.Update(n => { Task.Run(() => b.Set(n)); return n; });")]
    [InlineData("a.Update(n => { ticks.Subscribe(); return n; });")]
    [InlineData("scope.ProvideCollection((string name) => name).Edit(all => all.Remove(\"x\").Clear());")]
    [InlineData("scope.ProvideAsync(c => c.Of(a), async (n, _) => b.Set(n));")]
    [InlineData("cart.ToBindableList(c => c.Users, u => u.Age, _ => 0, age => a.Set(age));")]
    public async Task A_near_miss_is_quiet(string code) =>
        Assert.Empty(await Probe.Raised(code));
}
