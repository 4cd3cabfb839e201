using System.Collections;

namespace Inheriteds.Equality.Tests;

public class CollectionStateTests
{
    [Fact]
    public void A_groupings_key_counts()
    {
        EqualUnder("SDUTX", Group("a", 1), Group("a", 1));
        EqualUnder("SDU", Group(1, 1), Group(1.0, 1));
        EqualUnder("", Group("a", 1), Group("b", 1));
        EqualUnder("", Group("a", 1), Group(2, 1));
        EqualUnder("", Group("a", 1), Group("a", 2));
        EqualUnder("", Group("a", 1), new[] { 1 });
        HashApart(Group("a", 1), Group("b", 1));

        static IGrouping<T, int> Group<T>(T key, int item) => new[] { item }.GroupBy(_ => key).First();
    }

    [Fact]
    public void A_list_subclasses_own_fields_count_wherever_it_is_declared()
    {
        EqualUnder("SDUTX", new Page(1) { 5 }, new Page(1) { 5 });
        EqualUnder("", new Page(1) { 5 }, new Page(1) { 6 });
        EqualUnder("", new Page(1), new Page(2));
        EqualUnder("", new Page(1), new List<int>());
        EqualUnder("", new LocalPage(1), new LocalPage(2));
        EqualUnder("", new PageInFrameworkNamespace(1), new PageInFrameworkNamespace(2));
        EqualUnder("", new Owned(L(1)), new Owned(L(2)));
    }

    [Fact]
    public void Only_Strict_sees_a_hidden_callback()
    {
        var watched = new Watched { 1 };
        watched.Changed += () => { };
        EqualUnder("SDUT", watched, new Watched { 1 });
    }

    [Fact]
    public void Only_Strict_sees_how_a_hand_made_collection_stores_its_items()
    {
        EqualUnder("SDUTX", new Buffer(4, 1, 2), new Buffer(4, 1, 2));
        EqualUnder("SDUT", new Buffer(4, 1, 2), new Buffer(8, 1, 2));
        EqualUnder("SDU", new Buffer(4, 1, 2), new[] { 1, 2 });
        EqualUnder("", new Buffer(4, 1, 2), new Buffer(4, 1, 3));
    }

    [Fact]
    public void What_a_hand_made_collection_shows_counts_whatever_its_name()
    {
        EqualUnder("SDUTX", new Results { Size = 10 }, new Results { Size = 10 });
        EqualUnder("", new Results { Size = 10 }, new Results { Size = 20 });
        EqualUnder("", new Results { Count = 10 }, new Results { Count = 20 });
        EqualUnder("", new Ring(capacity: 2), new Ring(capacity: 3));
        EqualUnder("", new Results { Filter = L(1) }, new Results { Filter = L(2) });
    }

    [Fact]
    public void A_hand_made_collections_private_text_and_numbers_count()
    {
        EqualUnder("", new Results(cursor: "a"), new Results(cursor: "b"));
        EqualUnder("", new Results(offset: 1), new Results(offset: 2));
    }

    [Fact]
    public void A_collection_with_its_own_Equals_is_left_to_it() => EqualUnder("SDUTX", new ByLength { 1 }, new ByLength { 2 });

    private sealed class Page(int number) : List<int>
    {
        public int Number { get; } = number;
    }

    private sealed class Owned(object owner) : List<int>
    {
        public override string ToString() => $"{owner}";
    }

    private sealed class Watched : List<int>
    {
        public event Action Changed;

        public void Raise() => Changed?.Invoke();
    }

    private sealed class ByLength : List<int>
    {
        public override bool Equals(object obj) => obj is ByLength other && Count == other.Count;

        public override int GetHashCode() => Count;
    }

    private sealed class Buffer(int capacity, params int[] items) : IReadOnlyCollection<int>
    {
        private readonly int[] _slots = [.. items, .. new int[capacity - items.Length]];
        private readonly int _capacity = capacity;

        public int Count { get; } = items.Length;

        public bool IsFull => Count == _capacity;

        public IEnumerator<int> GetEnumerator() => _slots.Take(Count).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    private sealed class Ring(int capacity) : IReadOnlyCollection<int>
    {
        private readonly Queue<int> _items = new();

        public int Capacity { get; } = capacity;

        public int Count => _items.Count;

        public IEnumerator<int> GetEnumerator() => _items.GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    private sealed class Results(string cursor = "", int offset = 0) : IEnumerable
    {
        public int Size { get; init; }

        public int Count { get; init; }

        public object Filter { get; init; }

        public IEnumerator GetEnumerator() => Array.Empty<int>().GetEnumerator();

        public override string ToString() => $"{cursor}+{offset}";
    }
}

file sealed class LocalPage(int number) : List<int>
{
    public int Number { get; } = number;
}
