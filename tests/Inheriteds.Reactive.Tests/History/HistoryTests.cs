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
        List<int> heard = [];
        using var hearing = count.Subscribe(heard.Add);
        using var burst = count.Subscribe(value =>
        {
            for (var i = 2; value == 1 && !history.CanRedo && i <= 50; i++)
            {
                count.Set(i);
            }
        });
        count.Set(1);
        Assert.Equal(50, heard[^1]);
        Assert.True(heard.Count < 50, "Nothing was skipped.");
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

    [Fact]
    public void Undo_reruns_dependencies_on_todays_inputs_and_their_work_is_no_step()
    {
        var price = _scope.Provide(10);
        var order = _scope.Provide((Count: 1, Total: 0), new()
        {
            Dependencies = [ProviderDependency.On(((int Count, int Total) order, int price) => (order.Count, order.Count * price))],
        });
        var history = _scope.TrackHistory(order);
        order.Set((2, 20));
        price.Set(11);
        Assert.Equal((true, (1, 11), false), (history.Undo(), order.Value, history.CanUndo));
        Assert.Equal((true, (2, 22)), (history.Redo(), order.Value));
    }

    [Fact]
    public void What_a_tracked_write_did_to_a_tracked_dependent_is_undone_with_it()
    {
        var stock = _scope.Provide(10);
        var order = _scope.Provide(8L, new() { Dependencies = [ProviderDependency.On((long order, int stock) => Math.Min(order, stock))] });
        var left = _scope.Compute(c => c.Of(stock) - c.Of(order));
        var history = _scope.TrackHistory(new HistoryOptions { MergeWindow = TimeSpan.MaxValue }, stock, order, left);
        stock.Set(9);
        stock.Set(5);
        stock.Set(6);

        Assert.Equal((true, 10, 8, 2, false), (history.Undo(), stock.Value, order.Value, left.Value, history.CanUndo));
        Assert.Equal((true, 6, 5, 1), (history.Redo(), stock.Value, order.Value, left.Value));
    }

    [Fact]
    public async Task Writers_on_many_threads_make_one_step_each_and_undo_on_many_threads_takes_each_back_once()
    {
        var (from, to) = (_scope.Provide(0), _scope.Provide(0L));
        var history = _scope.TrackHistory(new HistoryOptions { Depth = 2000 }, from, to);
        await OnFourThreads(() => _scope.Batch(() => from.Update(value => value - 1) && to.Update(value => value + 1)));

        List<long> seen = [];
        _scope.Compute(c => c.Of(from) == -c.Of(to) ? c.Of(to) : -1).Subscribe(seen.Add);
        await OnFourThreads(history.Undo);
        await _scope.WhenDelivered();
        Assert.Equal(Enumerable.Range(0, 2001).Select(i => 2000L - i), seen);
        Assert.Equal((false, true), (history.CanUndo, history.CanRedo));
    }

    [Fact]
    public async Task Writes_that_race_with_undo_leave_a_line_of_steps_back_to_the_start()
    {
        var count = _scope.Provide(0);
        var history = _scope.TrackHistory(new HistoryOptions { Depth = 4000 }, count);
        await OnFourThreads(() => count.Update(value => value + 1) && count.Update(value => value + 1) && history.Undo());
        for (var left = 1999; left >= 0; left--)
        {
            Assert.Equal((true, left), (history.Undo(), count.Value));
        }

        Assert.False(history.CanUndo);
    }

    [Fact]
    public void Steps_of_a_disposed_provider_are_passed_over()
    {
        var page = _scope.CreateChild();
        var (count, draft) = (_scope.Provide(0), page.Provide(""));
        var history = _scope.TrackHistory(count, draft);
        draft.Set("a");
        _scope.Batch(() => count.Set(1) && draft.Set("b"));
        draft.Set("c");
        draft.Set("d");
        history.Undo();
        page.Dispose();

        Assert.Equal((true, false), (history.CanUndo, history.CanRedo));
        Assert.Equal((true, 0, "c", false), (history.Undo(), count.Value, draft.Value, history.CanUndo));
        Assert.Equal((true, 1), (history.Redo(), count.Value));
    }

    [Fact]
    public void A_refused_undo_changes_nothing_and_can_be_tried_again()
    {
        var (name, count) = (_scope.Provide("a"), _scope.Add(new Lockable()));
        var history = _scope.TrackHistory(name, count);
        _scope.Batch(() => name.Set("b") && count.Set(1));
        count.IsLocked = true;
        Assert.Throws<NotSupportedException>(() => count.Set(2));
        Assert.Throws<NotSupportedException>(() => history.Undo());
        Assert.Equal(("b", 1, true, false), (name.Value, count.Value, history.CanUndo, history.CanRedo));

        count.IsLocked = false;
        Assert.Equal((true, "a", 0, false), (history.Undo(), name.Value, count.Value, history.CanUndo));
    }

    [Fact]
    public void A_disposed_history_records_nothing()
    {
        var count = _scope.Provide(0);
        var history = _scope.TrackHistory(count);
        count.Set(1);
        history.Dispose();
        count.Set(2);
        history.Dispose();
        Assert.Equal((false, false, 2), (history.CanUndo, history.Undo(), count.Value));
    }

    private static Task OnFourThreads(Func<bool> step)
    {
        void Repeat() => Assert.All(Enumerable.Range(0, 500), _ => Assert.True(step()));
        var threads = Enumerable.Range(0, 4).Select(_ => Task.Factory.StartNew(Repeat, TaskCreationOptions.LongRunning));
        return Task.WhenAll(threads).WaitAsync(TimeSpan.FromMinutes(1));
    }

    private sealed class Lockable() : InheritedProvider<int>(0)
    {
        public bool IsLocked { get; set; }

        protected override int OnChanging(int current, int proposed) => IsLocked ? throw new NotSupportedException() : proposed;
    }

    private sealed class Clock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
