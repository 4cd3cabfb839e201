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

    public int ValueOf(Entry entry) => entry.Original is { } original ? ValueOf(original) : entry.Formula?.Invoke(key => Read(entry.Scope, key)) ?? entry.Stored;

    public string InputsOf(Entry entry)
    {
        var inputs = "";
        entry.Formula?.Invoke(key =>
        {
            var value = Read(entry.Scope, key);
            inputs += $"{key}={value} ";
            return value;
        });
        return inputs;
    }

    public void Remove(Predicate<Entry> gone) => Entries.RemoveAll(e => gone(e) || (e.Original is { } original && gone(original)));

    internal sealed class Entry(InheritedScope scope, int key)
    {
        public InheritedScope Scope => scope;

        public int Key => key;

        public bool InHub { get; init; }

        public Entry Original { get; init; }

        public Func<Func<int, int>, int> Formula { get; init; }

        public IDisposable Handle { get; set; }

        public int Stored { get; set; }

        public int Runs { get; set; }
    }
}
