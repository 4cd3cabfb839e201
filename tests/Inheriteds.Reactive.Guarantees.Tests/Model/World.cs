using static Inheriteds.Reactive.Guarantees.Tests.NaiveStore;

namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>Plays each step on the real store and the naive one, and compares them. A key depends only on lower keys, so there are no cycles.</summary>
internal sealed class World : IDisposable
{
    private const int Keys = 5;
    private readonly NaiveStore _model = new();
    private readonly List<InheritedScope> _scopes = [new()];
    private readonly List<(InheritedScope Scope, int Key, Recorder<int> Seen)> _watchers = [];
    private readonly Recorder<InheritedError> _errors;

    public World() => _errors = _scopes[0].Errors.Record();

    public void Dispose() => _scopes[0].Dispose();

    public void Play(Step step)
    {
        var inputs = _model.Entries.ToDictionary(e => e, _model.InputsOf);
        var shown = _watchers.ToDictionary(w => w, w => _model.Read(w.Scope, w.Key));
        Apply(step, _scopes[step.A % _scopes.Count], step.B % Keys);

        Assert.Empty(_errors.TakeNew());
        Assert.All(_scopes, CompareValues);
        foreach (var watcher in _watchers.Union(shown.Keys))
        {
            var now = _model.Read(watcher.Scope, watcher.Key);
            var silent = !_watchers.Contains(watcher) || (shown.TryGetValue(watcher, out var before) && before == now);
            Assert.Equal(silent ? [] : [now], watcher.Seen.TakeNew().ToArray());
        }

        foreach (var entry in _model.Entries.Where(e => e.Formula is not null))
        {
            Assert.Equal(inputs.GetValueOrDefault(entry) == _model.InputsOf(entry) ? 0 : 1, entry.Runs);
            entry.Runs = 0;
        }
    }

    private static bool Within(InheritedScope scope, InheritedScope ancestor) => scope is not null && (scope == ancestor || Within(scope.Parent, ancestor));

    private static IObservable<int> Stream(InheritedScope scope, int key) => scope.MaybeValueOf((int x) => x, Missing, key);

    private void CompareValues(InheritedScope scope)
    {
        for (var key = 0; key < Keys; key++)
        {
            Assert.Equal(_model.Read(scope, key), scope.TryGet(out int value, key) ? value : Missing);
        }
    }

    private void Apply(Step step, InheritedScope scope, int key)
    {
        var free = _model.Own(scope, key) is null;
        var options = new ProviderOptions<int> { Key = key, HubEntry = step.C % 3 == 0 };
        var (x, y, z) = key == 0 ? default : (step.C / 3 % key, step.C / 12 % key, step.C / 48 % key);
        var other = _scopes[step.C % _scopes.Count];
        switch (step.Move)
        {
            case Move.CreateScope:
                _scopes.Add(scope.CreateChild());
                break;
            case Move.Provide when free:
                Add(new(scope, key) { InHub = options.HubEntry, Stored = step.C % 4 }, e => scope.Provide(e.Stored, options));
                break;
            case Move.Bridge when free && _model.Find(other, key) is { Original: null } original:
                Add(new(scope, key) { Original = original }, _ => scope.Bridge<int>(other, key));
                break;
            case Move.Track when free && key > 0:
                Add(new(scope, key) { InHub = options.HubEntry, Formula = read => (read(x) % 2 == 0 ? read(y) + 1 : read(z) + 2) % 4 }, e => scope.Derive(context =>
                {
                    e.Runs++;
                    return e.Formula(k => context.MaybeValueOf((int v) => v, Missing, k));
                }, options));
                break;
            case Move.Declare when free && key > 0:
                Add(new(scope, key) { InHub = options.HubEntry, Formula = read => (read(x) + read(y) + 2) % 4 }, e => scope.ProvideData(0, options with
                {
                    Dependencies = [ProviderDependency.On(Stream(scope, x), Stream(scope, y), (int _, int a, int b) =>
                    {
                        e.Runs++;
                        return (a + b + 2) % 4;
                    })],
                }));
                break;
            case Move.Subscribe:
                _watchers.Add((scope, key, Stream(scope, key).Record()));
                break;
            case Move.Write:
                Write(step.A, step.C);
                break;
            case Move.Batch:
                scope.Batch(() => WriteNested(step, scope));
                break;
            case Move.Throw:
                Undone(scope, () => WriteNested(step, scope));
                break;
            case Move.Dispose when step.C % 3 == 0 && scope.Parent is not null:
                _model.Remove(e => Within(e.Scope, scope));
                _watchers.RemoveAll(w => Within(w.Scope, scope));
                _scopes.RemoveAll(s => Within(s, scope));
                scope.Dispose();
                break;
            case Move.Dispose when _model.Own(scope, key) is { } leaving:
                _model.Remove(e => e == leaving);
                leaving.Handle.Dispose();
                break;
        }
    }

    private void Add(Entry entry, Func<Entry, IDisposable> add)
    {
        entry.Handle = add(entry);
        _model.Entries.Add(entry);
    }

    private void Write(int choice, int value)
    {
        var writable = _model.Entries.FindAll(e => (e.Original ?? e).Formula is null);
        if (writable.Count > 0)
        {
            var entry = writable[choice % writable.Count];
            var target = entry.Original ?? entry;
            Assert.Equal(target.Stored != value % 4, entry.Scope.Update<int>(_ => value % 4, entry.Key));
            target.Stored = value % 4;
        }
    }

    private void WriteNested(Step step, InheritedScope scope)
    {
        Write(step.A, step.B);
        scope.Batch(() => Write(step.B, step.C));
        Undone(scope, () => Write(step.C, step.A));
    }

    private void Undone(InheritedScope scope, Action writes)
    {
        var before = _model.Entries.ConvertAll(e => (Entry: e, e.Stored));
        Assert.Throws<FormatException>(() => scope.Batch(() =>
        {
            writes();
            throw new FormatException();
        }));
        before.ForEach(saved => saved.Entry.Stored = saved.Stored);
    }
}
