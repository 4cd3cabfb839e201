using Microsoft.Reactive.Testing;

namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>Plays each step on the real store and the naive one, and compares them. A key depends only on lower keys, unless it is meant to make a cycle.</summary>
internal sealed partial class World : IDisposable
{
    private const int Keys = 5;
    private const int Values = 4;
    private const int Missing = NaiveStore.Missing;

    private readonly NaiveStore _model = new();
    private readonly TestScheduler _background = new();
    private readonly InheritedScope _otherRoot = new();
    private readonly List<InheritedScope> _scopes = [];
    private readonly List<Watcher> _watchers = [];
    private readonly List<NaiveLoader> _loaders = [];
    private readonly Recorder<InheritedError> _errors;
    private bool _mayRunAgain;

    public World()
    {
        _scopes.Add(new(new() { Scheduler = _background }));
        _errors = _scopes[0].Errors.Record();
    }

    public void Dispose()
    {
        _scopes[0].Dispose();
        _otherRoot.Dispose();
    }

    public void Play(Step step)
    {
        var inputs = _model.Entries.ToDictionary(entry => entry, _model.InputsOf);
        _mayRunAgain = false;
        Apply(step, _scopes[step.A % _scopes.Count], step.B % Keys);
        _background.Start();

        _model.Remember();
        Assert.Empty(_errors.TakeNew());
        _scopes.ForEach(CompareValues);
        _watchers.ForEach(CompareNotifications);
        _loaders.ForEach(loader => loader.Compare());
        _model.Entries.FindAll(entry => entry.Formula is not null).ForEach(entry => CompareRuns(entry, inputs.GetValueOrDefault(entry)));
    }

    private void CompareValues(InheritedScope scope)
    {
        for (var key = 0; key < Keys; key++)
        {
            Assert.Equal(_model.Read(scope, key), scope.TryGet(out int value, key) ? value : Missing);
        }
    }

    private void CompareNotifications(Watcher watcher)
    {
        var isOver = !_scopes.Contains(watcher.Scope);
        var now = isOver ? watcher.Last : _model.Read(watcher.Scope, watcher.Key);
        Assert.Equal((now == watcher.Last ? "" : $"{now}", isOver), (string.Join(' ', watcher.Seen.TakeNew()), watcher.Seen.IsCompleted));
        watcher.Last = now;
    }

    private void CompareRuns(Entry entry, List<(int Key, int Value)> before)
    {
        var now = _model.InputsOf(entry);
        var most = before?.SequenceEqual(now) == true ? 0 : 1;

        // One that waits, or whose source comes back as it left, has no need to run.
        var mayRest = entry.CanWait && now.Concat(before ?? []).Any(input => input.Value == Missing);

        // Those on a cycle are stopped and run again, in an order that is not promised. In a transaction, they may run for each write.
        if (!_mayRunAgain)
        {
            Assert.InRange(entry.Runs, mayRest ? 0 : most, most);
        }

        entry.Runs = 0;
    }

    private sealed record Watcher(InheritedScope Scope, int Key, Recorder<int> Seen)
    {
        public int? Last { get; set; }
    }
}
