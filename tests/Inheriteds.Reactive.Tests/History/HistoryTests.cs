namespace Inheriteds.Reactive.Tests.History;

public sealed class HistoryTests : IDisposable
{
    private readonly InheritedScope _scope = new();

    public void Dispose() => _scope.Dispose();

    [Fact]
    public void A_batch_is_one_step_and_dependents_follow()
    {
        var scope = _scope;
        var name = scope.Provide("tea");
        var count = scope.Provide(1);
        var label = scope.Compute(c => $"{c.Of(count)} {c.Of(name)}");
        using var history = scope.TrackHistory(name, count);

        scope.Batch(() =>
        {
            name.Set("buns");
            count.Set(3);
        });
        history.Undo(); // label.Value is "1 tea" again
        Assert.Equal("1 tea", label.Value);
        Assert.False(history.Undo());
        Assert.True(history.Redo());
        Assert.Equal("3 buns", label.Value);
    }

    [Fact]
    public void A_new_write_clears_redo_and_observers_are_told()
    {
        var count = _scope.Provide(0);
        var history = _scope.TrackHistory(count);
        List<string?> seen = [];
        List<string?> properties = [];
        history.CanRedoStream.Subscribe(can => seen.Add($"{can}"), () => seen.Add("end"));
        history.PropertyChanged += (_, change) => properties.Add(change.PropertyName);
        count.Set(1);
        history.Undo();
        count.Set(2);
        Assert.False(history.Redo());
        _scope.Dispose();
        Assert.Equal(["False", "True", "False", "end"], seen);
        Assert.Equal(2, properties.Count(name => name == "CanRedo"));
        Assert.False(history.CanUndo);
    }

    [Fact]
    public void Rapid_edits_merge_and_depth_is_bounded()
    {
        var clock = new Clock();
        var count = _scope.Provide(0);
        var history = _scope.TrackHistory(new HistoryOptions { Depth = 2, MergeWindow = TimeSpan.FromSeconds(1), TimeProvider = clock }, count);
        count.Set(1);
        history.EndStep();
        count.Set(2);
        count.Set(3);
        clock.Seconds++;
        count.Set(4);
        Assert.Equal((true, 3), (history.Undo(), count.Value));
        Assert.Equal((true, 1), (history.Undo(), count.Value));
        Assert.False(history.Undo());
    }

    [Fact]
    public void Every_commit_is_recorded_when_subscribers_skip_ahead()
    {
        using var scope = new InheritedScope(new InheritedScopeOptions { BacklogLimit = 2 });
        var count = scope.Provide(0);
        var history = scope.TrackHistory(count);
        using var burst = count.Subscribe(value =>
        {
            for (var i = 2; value == 1 && !history.CanRedo && i <= 50; i++)
            {
                count.Set(i);
            }
        });
        count.Set(1);
        for (var i = 49; i >= 0; i--)
        {
            Assert.Equal((true, i), (history.Undo(), count.Value));
        }
    }

    [Fact]
    public void Misuse_is_refused_and_loses_nothing()
    {
        var count = _scope.Provide(0);
        var history = _scope.TrackHistory(count);
        count.Set(1);
        Assert.Throws<InvalidOperationException>(() => _scope.Batch(() => { history.Undo(); }));
        Assert.Throws<ArgumentException>(() => _scope.TrackHistory(new InheritedProvider<int>(0)));
        Assert.True(history.CanUndo);
        history.Clear();
        Assert.Equal((false, 1), (history.CanUndo, count.Value));
    }

    private sealed class Clock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
