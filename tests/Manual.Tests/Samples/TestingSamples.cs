#region testing
using System.Reactive.Linq;
using Inheriteds.Reactive;
using Inheriteds.Reactive.Testing;
#endregion

namespace Manual.Tests.Samples.Testing;

public class TestingSamples : SampleTest
{
    [Fact]
    public void The_recorder_gives_values_step_by_step()
    {
        #region testing
        using var scope = new InheritedScope();
        var count = scope.Provide(1);
        using var tens = count.Select(value => value * 10).Record();

        count.Set(2);
        Console.WriteLine(string.Join(", ", tens.TakeNew())); // prints: 10, 20
        count.Set(3);
        Console.WriteLine(string.Join(", ", tens.TakeNew())); // prints: 30
        #endregion

        AssertPrintsAsCommented("testing");
    }

    [Fact]
    public void A_group_of_marbles_is_one_batch()
    {
        #region testing-marbles
        using var scope = new InheritedScope();
        var count = scope.Provide(0);

        var marbles = new MarbleTest();
        marbles.Drive(count, " -1-(23)-|");
        marbles.Expect(count, "01-3----|");
        marbles.Run();
        #endregion

        Assert.Equal((3, true), (count.Value, count.IsDisposed));
    }

    [Fact]
    public void A_mismatch_is_shown_as_two_diagrams()
    {
        var marbles = new MarbleTest();
        marbles.Expect(marbles.Cold<char>("-a--b|"), "-a-b|");

        AssertShownOn("docs/testing.md", Assert.Throws<MarbleException>(marbles.Run).Message);
    }

    [Fact]
    public void A_debounce_runs_in_virtual_time()
    {
        #region testing-time
        using var scope = new InheritedScope();
        var marbles = new MarbleTest();
        var query = scope.Provide("a");
        var results = scope.ProvideAsync(
            context => context.Of(query),
            (text, _) => Task.FromResult(text.ToUpperInvariant()),
            new() { Debounce = marbles.Frames(3), Scheduler = marbles.Scheduler });

        var shown = results.ValueOf(state => state.Value!);
        marbles.Drive(query, " -bc----");
        marbles.Expect(shown, "A----C-");
        marbles.Run();
        #endregion

        Assert.Equal("C", results.Value.Value);
    }
}
