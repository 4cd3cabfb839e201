using System.Reactive.Disposables;

namespace Inheriteds.Reactive.Guarantees.Tests;

internal sealed partial class World
{
    private static readonly Kind[] SynchronousKinds = [.. Enum.GetValues<Kind>().Except([Kind.Async])];

    private static bool Within(InheritedScope scope, InheritedScope ancestor) => scope is not null && (scope == ancestor || Within(scope.Parent, ancestor));

    private static Input Maybe(InheritedScope scope, int key) =>
        new(scope.MaybeValueOf((int x) => x, Missing, key), context => context.MaybeValueOf((int x) => x, Missing, key));

    private static ProviderOptions<int> OptionsOf(Entry entry) => new() { Key = entry.Key, HubEntry = entry.InHub };

    private void Apply(Step step, InheritedScope scope, int key)
    {
        var isFree = _model.Own(scope, key) is null;
        var entry = new Entry(scope, key) { InHub = step.C % 3 == 0, Stored = step.C % Values };
        var (x, y, z) = key == 0 ? default : (step.C / 3 % key, step.C / 12 % key, step.C / 48 % key);
        var kind = SynchronousKinds[step.B / Keys % SynchronousKinds.Length];
        var other = _scopes[step.C % _scopes.Count];
        switch (step.Move)
        {
            case Move.CreateScope:
                _scopes.Add(scope.CreateChild());
                break;
            case Move.Provide when isFree:
                Add(entry, scope.Provide(entry.Stored, OptionsOf(entry)));
                break;
            case Move.Bridge when isFree && _model.Find(other, key) is { Original: null, Foreign: null } original:
                Add(new(scope, key) { Original = original }, scope.Bridge<int>(other, key));
                break;
            case Move.Mirror when isFree:
                var foreign = _otherRoot.CreateChild().Provide(entry.Stored, new() { Key = key });
                Add(new(scope, key) { Foreign = foreign, Stored = entry.Stored }, scope.Bridge<int>(foreign.Scope, key));
                break;
            case Move.Track when isFree && key > 0:
                Track(entry, read => (read(x) % 2 == 0 ? read(y) + 1 : read(z) + 2) % Values);
                break;
            case Move.Follow when isFree && key > 0:
                entry.Formula = read => (read(x) + read(y) + 2) % Values;
                Follow(entry, kind, Maybe(scope, x), Maybe(scope, y));
                break;
            case Move.Await when isFree && key > 0 && _model.Find(scope, x) is not null:
                Await(entry, kind, x, y);
                break;
            case Move.Knot when isFree:
                Knot(entry, isAtOnce: step.C % 2 == 0);
                break;
            case Move.Load:
                _loaders.Add(new NaiveLoader(scope, key, _model));
                break;
            case Move.Answer when _loaders.Count > 0 && key == 0:
                _loaders[step.A % _loaders.Count].Refresh();
                break;
            case Move.Answer when _loaders.Count > 0:
                _loaders[step.A % _loaders.Count].Answer(loadsAgo: step.C % 2, fails: key == 1);
                break;
            case Move.Subscribe:
                _watchers.Add(new(scope, key, Maybe(scope, key).Stream.Record()));
                break;
            case Move.Write:
                Write(step.A, step.C, mayCrossRoots: true);
                break;
            case Move.Batch:
                scope.Batch(() => WriteNested(step, scope));
                break;
            case Move.Throw:
                Undone(scope, () => WriteNested(step, scope));
                break;
            case Move.Transact:
                Transact(step, scope, depth: 0);
                break;
            case Move.Observe:
                _watchers.Add(new(scope, key, scope.Observe(Maybe(scope, key).Read).Record()));
                break;
            case Move.Dispose when step.C % 3 == 0 && scope.Parent is not null:
                _model.Remove(e => Within(e.Scope, scope));
                _scopes.RemoveAll(s => Within(s, scope));
                scope.Dispose();
                break;
            case Move.Dispose when _model.Own(scope, key) is { } leaving:
                _model.Remove(e => e == leaving);
                (step.C % 2 == 0 ? leaving.Foreign ?? leaving.Handle : leaving.Handle).Dispose();
                break;
        }
    }

    private void Add(Entry entry, IDisposable handle)
    {
        entry.Handle = handle;
        _model.Entries.Add(entry);
    }

    private void Track(Entry entry, Func<Func<int, int>, int> formula)
    {
        entry.Formula = read => formula(read);
        Add(entry, entry.Scope.Derive(
            context =>
            {
                entry.Runs++;
                return formula(key => context.MaybeValueOf((int x) => x, Missing, key));
            },
            OptionsOf(entry)));
    }

    // A dependent of any kind, shown under the entry's key.
    private void Follow(Entry entry, Kind kind, Input a, Input b)
    {
        var sum = entry.Scope.Follow(kind, a, b, (x, y) =>
        {
            entry.Runs++;
            return (x + y + 2) % Values;
        });
        Add(entry, new CompositeDisposable(entry.Scope.Derive(sum.AsInput.Read, OptionsOf(entry)), sum.Provider));
    }

    private void Await(Entry entry, Kind kind, int required, int optional)
    {
        entry.CanWait = true;
        entry.Formula = read => (read(required), read(optional)) is (not Missing and var x, var y) ? (x + y + 2) % Values : null;
        Follow(entry, kind, new(entry.Scope.Of<int>(required), context => context.Of<int>(required)), Maybe(entry.Scope, optional));
    }

    // Closes a cycle through a higher key, if there is one to close: by an addition, which is refused, or by a write, which is then taken back.
    private void Knot(Entry entry, bool isAtOnce)
    {
        _model.Entries.Add(entry);
        var higher = Enumerable.Range(entry.Key + 1, Keys - entry.Key - 1).Where(key => _model.WouldCycle(entry, key)).ToArray();
        _model.Entries.Remove(entry);
        if (higher is not [.., var closing])
        {
            return;
        }

        using var latch = entry.Scope.Provide(isAtOnce);
        IDisposable Tie() => entry.Scope.Derive(context => context.Of(latch) ? context.Of<int>(closing) : entry.Stored, OptionsOf(entry));
        if (isAtOnce)
        {
            Assert.Throws<DependencyCycleException>(Tie);
        }
        else
        {
            // To the model it is a constant, and as such it cannot be written.
            entry.Formula = _ => entry.Stored;
            Add(entry, Tie());
            latch.Set(true);
            Assert.IsType<DependencyCycleException>(Assert.Single(_errors.TakeNew()).Exception);
            latch.Set(false);
        }

        _mayRunAgain = true;
    }

    private void Write(int choice, int value, bool mayCrossRoots = false)
    {
        var writable = _model.Entries.FindAll(e => (e.Original ?? e).Formula is null && (mayCrossRoots || e.Foreign is null));
        if (writable.Count > 0)
        {
            var entry = writable[choice % writable.Count];
            var target = entry.Original ?? entry;
            Assert.Equal(target.Stored != value % Values, entry.Scope.Update<int>(_ => value % Values, entry.Key));
            target.Stored = value % Values;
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
