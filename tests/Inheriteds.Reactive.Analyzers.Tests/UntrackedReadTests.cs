using Inheriteds.Reactive.Analyzers.Fixes;

namespace Inheriteds.Reactive.Analyzers.Tests;

public class UntrackedReadTests
{
    [Theory]
    [InlineData("scope.Compute(c => a.Value + 1);")]
    [InlineData("scope.Derive(_ => scope.Get<User>().Name);")]
    [InlineData("scope.Listen(c => scope.Find<User>(), _ => { });")]
    [InlineData("scope.ProvideAsync(c => a.Value, (n, _) => Task.FromResult(n));")]
    [InlineData("int Total(DependencyContext c) => a.Value;")]
    public async Task An_expression_that_depends_on_nothing_is_a_warning(string code) =>
        Assert.Equal("IR004!", await Probe.Raised(code));

    [Theory]
    [InlineData("scope.Compute(c => c.Of(a) + b.Value);")]
    [InlineData("scope.Compute(c => c.Of(cart).Items.Where(item => item.Length > a.Value).ToList());")]
    [InlineData("scope.Compute(c => c.Of<int>(\"x\") + scope.Get<int>(\"y\"));")]
    public async Task One_untracked_read_among_others_is_a_suggestion(string code) =>
        Assert.Equal("IR004", await Probe.Raised(code));

    [Theory]
    [InlineData("scope.Compute(c => c.Of(a) + c.Get<int>() + c.Find<User>().Age);")]
    [InlineData("scope.Compute(c => c.Of(a) + a.Value);")]
    [InlineData("scope.Compute(c => c.Of<int>() + scope.Get<int>());")]
    [InlineData("scope.Listen(c => c.Of(a), n => Console.WriteLine(b.Value));")]
    [InlineData("scope.Compute<Func<int>>(c => () => a.Value);")]
    [InlineData("scope.Compute(c => c.Latest(1, () => ticks.Select(_ => a.Value), 0));")]
    [InlineData("scope.Compute(c => c.Of<AsyncValue<int>>().Value + new Lazy<int>().Value);")]
    [InlineData("scope.Compute(c => nameof(a.Value));")]
    [InlineData("a.Update(n => n + b.Value);")]
    [InlineData("scope.ProvideAsync(c => c.Of(a), (n, _) => Task.FromResult(n + b.Value));")]
    public async Task A_near_miss_is_quiet(string code) =>
        Assert.Empty(await Probe.Raised(code));

    [Theory]
    [InlineData("scope.Compute(c => c.Of(a) + user.Value.Age);", "scope.Compute(c => c.Of(a) + c.Of(user).Age);")]
    [InlineData("scope.Compute(_ => Math.Abs(a.Value));", "scope.Compute(context => Math.Abs(context.Of(a)));")]
    [InlineData("var context = 1; scope.Compute(_ => a.Value + context);", "var context = 1; scope.Compute(context2 => context2.Of(a) + context);")]
    [InlineData("scope.Compute(c => scope.Get<int>(\"key\"));", "scope.Compute(c => c.Of<int>(\"key\"));")]
    [InlineData("scope.Compute(c => scope.Find<User>()?.Age);", "scope.Compute(c => c.MaybeOf<User>()?.Age);")]
    [InlineData("scope.Compute(c => other.Get<int>());", "scope.Compute(c => c.Of(other.ProviderOf<int>()));")]
    [InlineData("scope.Compute(c => other.Find<User>());", null)]
    [InlineData("scope.Compute(c => a?.Value);", null)]
    public async Task The_fix_reads_through_the_context(string code, string? mended) =>
        Assert.Equal(mended, await Probe.Fixed(new TrackedReadFix(), code));
}
