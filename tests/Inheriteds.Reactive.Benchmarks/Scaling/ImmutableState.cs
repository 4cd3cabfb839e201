using System.Collections.Immutable;

namespace Inheriteds.Reactive.Benchmarks;

/// <summary>One edit of an immutable collection of 100,000 inside a record: alone, and through a provider until a subscriber has heard of it.</summary>
public class ImmutableState
{
    private const int Items = 100_000;

    private Action _run;

    public enum Shape
    {
        Dictionary,
        SortedDictionary,
        HashSet,
        SortedSet,
    }

    [ParamsAllValues]
    public Shape Collection { get; set; }

    [Benchmark(Baseline = true)]
    public void Bare() => (_run ??= Build(provided: false))();

    [Benchmark]
    public void Provided() => (_run ??= Build(provided: true))();

    // The nth edit of a set swaps its oldest item for a new one. Both are scattered over the tree.
    private static int Member(int n) => (int)(n * 2_654_435_761L);

    private static int PlaceOf(int n) => (int)(n * 7_919L % Items);

    private static Action Writer<T>(T items, Func<T, int, T> edit, bool provided)
    {
        var (written, heard) = (0, 0);
        if (!provided)
        {
            return () => items = edit(items, written++);
        }

        var provider = new InheritedScope().Provide(new State<T>(items));
        provider.Changes.Subscribe(_ => heard++);
        Func<State<T>, State<T>> update = state => new(edit(state.Items, written));
        return () =>
        {
            provider.Update(update);
            Check.That(heard, ++written);
        };
    }

    private Action Build(bool provided)
    {
        var ids = Enumerable.Range(0, Items);
        string[] names = [.. ids.Select(id => $"Item {id}")];
        return Collection switch
        {
            Shape.Dictionary => Writer(names.ToImmutableDictionary(name => name, _ => -1m), (all, n) => all.SetItem(names[PlaceOf(n)], n), provided),
            Shape.SortedDictionary => Writer(ids.ToImmutableSortedDictionary(id => id, _ => -1m), (all, n) => all.SetItem(PlaceOf(n), n), provided),
            Shape.HashSet => Writer(ids.Select(Member).ToImmutableHashSet(), (all, n) => all.Remove(Member(n)).Add(Member(n + Items)), provided),
            _ => Writer(ids.Select(Member).ToImmutableSortedSet(), (all, n) => all.Remove(Member(n)).Add(Member(n + Items)), provided),
        };
    }

    private sealed record State<T>(T Items);
}
