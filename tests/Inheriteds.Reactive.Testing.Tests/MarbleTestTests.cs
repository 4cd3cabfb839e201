using System.Reactive.Linq;
using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Testing.Tests;

public class MarbleTestTests
{
    private readonly MarbleTest _marbles = new();

    [Fact]
    public void A_source_plays_its_diagram_in_virtual_time()
    {
        var source = _marbles.Cold<char>("-a--b-(cd)-|");
        _marbles.Expect(source, "-a--b-(cd)-|");
        _marbles.Expect(source.Delay(_marbles.Frames(2), _marbles.Scheduler), "-- -a--b-(cd)-|");
        _marbles.Expect(_marbles.Hot<long>("1-#"), "1-#");
        _marbles.Run();
    }

    [Fact]
    public void A_group_drives_a_provider_as_one_batch_and_the_bar_disposes_it()
    {
        using var scope = new InheritedScope();
        var count = scope.Provide(0);
        _marbles.Drive(count, "-1-(23)-|");
        _marbles.Expect(count, "01-3----|");
        _marbles.Run();
    }

    [Theory]
    [InlineData("-a-b|", "-a--b|", "expected b at frame 3, but got b at frame 4")]
    [InlineData("-a", "-a-----(bc)", "expected nothing more, but got b at frame 7")]
    [InlineData("-a|", "-a#", "expected completion at frame 2, but got an error at frame 2")]
    [InlineData("a", "-", "expected a at frame 0, but got nothing more")]
    public void A_mismatch_prints_expected_over_actual(string expected, string actual, string difference)
    {
        _marbles.Expect(_marbles.Hot<string>(actual), expected);
        Assert.EndsWith($"Expected: {expected}\nActual:   {actual}\nFirst difference: {difference}.", Assert.Throws<MarbleException>(_marbles.Run).Message);
    }

    [Fact]
    public void Values_compare_deeply_and_an_unknown_one_is_spelled_out()
    {
        _marbles.Expect(_marbles.Hot("ab", ('a', new[] { 1 }), ('b', new[] { 2, 3 })), "aa", ('a', new[] { 1 }));
        Assert.Contains("Actual:   a?\nFirst difference: expected [1] at frame 1, but got [2, 3]", Assert.Throws<MarbleException>(_marbles.Run).Message);
    }

    [Theory]
    [InlineData("-(12", "not closed")]
    [InlineData("(1(2))", "'(' cannot stand at frame 2")]
    [InlineData("-^", "'^' cannot stand")]
    [InlineData("|1", "after the end")]
    [InlineData("x", "'x' has no value")]
    public void A_bad_diagram_says_what_is_wrong(string diagram, string words) =>
        Assert.Contains(words, Assert.Throws<ArgumentException>(() => _marbles.Hot<int>(diagram)).Message);

    [Fact]
    public void A_recorder_gives_all_values_or_the_new_ones()
    {
        var source = new BehaviorSubject<int>(1);
        using var recorder = source.Record();
        Assert.Equal([1], recorder.TakeNew());
        source.OnNext(2);
        source.OnCompleted();
        Assert.Equal([2], recorder.TakeNew());
        Assert.Equal([1, 2], recorder.Values);
        Assert.True(recorder.IsCompleted);
    }
}
