using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Tests;

/// <summary>How rounds are counted, and what the error says.</summary>
public class FeedbackLimitTests : ContentionTest
{
    private readonly List<InheritedError> _stops = [];

    [Theory]
    [InlineData(2)]
    [InlineData(100)]
    public void The_error_names_each_provider_of_the_loop_once_and_the_remedies(int limit)
    {
        using var root = Root(limit);
        InheritedProvider<int>[] ring = [.. "abc".Select(name => root.Provide(0, new() { Key = name, Name = $"{name}" }))];
        foreach (var (i, provider) in ring.Index())
        {
            provider.Changes.Subscribe(_ => ring[(i + 1) % ring.Length].Update(x => x + 1));
        }

        OnAnotherThread(() => ring[0].Set(1));
        var message = Assert.Single(_stops).Exception.Message;
        Assert.Matches("through (a, b, c|b, c, a|c, a, b) was stopped", message);
        Assert.Matches("declare a dependency instead.*raise InheritedScopeOptions.FeedbackLimit", message);
    }

    [Fact]
    public void The_error_names_the_provider_whose_write_was_refused()
    {
        using var root = Root(1);
        var last = root.Provide(0, new() { Name = "last" });
        var middle = root.Provide("", new() { Name = "middle", OnUpdate = _ => last.Set(1) });
        root.Provide(false, new() { Name = "first", OnUpdate = _ => middle.Set("moved") }).Set(true);
        Assert.Contains("through first, middle, last was stopped", Assert.Single(_stops).Exception.Message);
    }

    [Fact]
    public void A_function_that_makes_its_own_source_emit_is_stopped()
    {
        using var root = Root(20);
        using var source = new Subject<int>();
        root.Provide(0, With(ProviderDependency.On(source, (int _, int x) =>
        {
            source.OnNext(x + 1);
            return x;
        })));
        OnAnotherThread(() => source.OnNext(1));
        Assert.Contains("20 rounds", Assert.Single(_stops).Exception.Message);
    }

    [Theory]
    [InlineData(20, 0)]
    [InlineData(21, 1)]
    public void An_answer_through_an_outside_source_counts_as_one_round(int answers, int stops)
    {
        using var root = Root(20);
        using var source = new Subject<int>();
        var left = root.Provide(-1, With(ProviderDependency.On(source, (int _, int x) => x)));
        left.Subscribe(x =>
        {
            if (x > 0)
            {
                source.OnNext(x - 1);
            }
        });
        source.OnNext(answers);
        Assert.Equal((stops, stops), (_stops.Count, left.Value));
    }

    [Fact]
    public void The_last_write_allowed_still_passes_two_bridges()
    {
        using InheritedScope shared = Root(20), team = Root(20), user = Root(20);
        var count = shared.Provide(0);
        team.Bridge<int>(shared);
        team.Derive(c => (long)c.Of<int>());
        user.Bridge<long>(team);
        count.Changes.Subscribe(_ => count.Update(x => x + 1));
        OnAnotherThread(() => count.Set(1));
        OnAnotherThread(Background.Start);
        Assert.Single(_stops);
        Assert.Equal((21, 21L), (count.Value, user.Get<long>()));
    }

    private InheritedScope Root(int limit)
    {
        var root = new InheritedScope(new() { FeedbackLimit = limit, Scheduler = Background });
        root.Errors.Subscribe(_stops.Add);
        return root;
    }
}
