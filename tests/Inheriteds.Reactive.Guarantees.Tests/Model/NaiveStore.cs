namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>A store that caches nothing: each read looks up and computes from scratch.</summary>
internal sealed class NaiveStore
{
    public const int Missing = -1;

    public List<Entry> Entries { get; } = [];

    public Entry Own(InheritedScope scope, int key) => Entries.Find(e => e.Scope == scope && e.Key == key);

    public Entry Find(InheritedScope scope, int key) =>
        scope is null ? Entries.FindLast(e => e.InHub && e.Key == key) : Own(scope, key) ?? Find(scope.Parent, key);

    public int Read(InheritedScope scope, int key) => Find(scope, key) is { } entry ? ValueOf(entry) : Missing;

    public int ValueOf(Entry entry) =>
        entry.Original is { } original ? ValueOf(original) : entry.Formula?.Invoke(key => Read(entry.Scope, key)) ?? entry.Stored;

    /// <summary>Notes each value, for a dependent to keep when a source goes.</summary>
    public void Remember() => Entries.ForEach(entry => entry.Stored = ValueOf(entry));

    public List<(int Key, int Value)> InputsOf(Entry entry)
    {
        List<(int Key, int Value)> inputs = [];
        entry.Formula?.Invoke(key =>
        {
            inputs.Add((key, Read(entry.Scope, key)));
            return inputs[^1].Value;
        });
        return inputs;
    }

    /// <summary>Whether the entry would come to need itself if it read a key.</summary>
    public bool WouldCycle(Entry entry, int key)
    {
        var (formula, isReached) = (entry.Formula, false);
        entry.Formula = _ =>
        {
            isReached = true;
            return entry.Stored;
        };
        Read(entry.Scope, key);
        entry.Formula = formula;
        return isReached;
    }

    public void Remove(Predicate<Entry> gone) => Entries.RemoveAll(e => gone(e) || (e.Original is { } original && gone(original)));
}
