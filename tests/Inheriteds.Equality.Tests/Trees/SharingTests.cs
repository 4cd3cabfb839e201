using System.Collections;
using System.Collections.Immutable;
using CsCheck;

namespace Inheriteds.Equality.Tests;

/// <summary>Holds the comparison that skips shared nodes to the plain one, which builders take.</summary>
public class SharingTests
{
    private static readonly Dictionary<string, Subject> Subjects = new()
    {
        ["list"] = Subject.Of(
            ImmutableList<Item>.Empty,
            (all, key, item) => key < all.Count && item.Value % 2 == 0 ? all.SetItem(key, item) : all.Insert(Math.Min(key, all.Count), item),
            (all, key) => all.RemoveAt(key % all.Count),
            all => all.ToBuilder()),
        ["list of few values"] = Subject.Of(
            ImmutableList<int>.Empty, (all, key, item) => all.Insert(Math.Min(key, all.Count), item.Value), (all, key) => all.RemoveAt(key % all.Count), all => all.ToBuilder()),
        ["set"] = Subject.Of(ImmutableHashSet<Key>.Empty, (all, key, _) => all.Add(new(key)), (all, key) => all.Remove(new(key)), all => all.ToBuilder()),
        ["sorted set"] = Subject.Of(ImmutableSortedSet<int>.Empty, (all, key, _) => all.Add(key), (all, key) => all.Remove(key), all => all.ToBuilder()),
        ["dictionary"] = Subject.Of(ImmutableDictionary<Key, Item>.Empty, (all, key, item) => all.SetItem(new(key), item), (all, key) => all.Remove(new(key)), all => all.ToBuilder()),
        ["sorted dictionary"] = Subject.Of(ImmutableSortedDictionary<int, Item>.Empty, (all, key, item) => all.SetItem(key, item), (all, key) => all.Remove(key), all => all.ToBuilder()),
    };

    public static TheoryData<string> Kinds => [.. Subjects.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Random_edits_give_the_verdicts_and_differences_of_the_plain_comparison(string kind)
    {
        var subject = Subjects[kind];
        var edits = Gen.Select(Gen.Int[0, 3], Gen.Int[0, 320], Gen.Int[0, 1]);
        var runs = Gen.Select(Gen.Int[60, 300], Gen.OneOf(edits.Array[0, 3], edits.Array[0, 60]));
        var equal = 0;
        for (var seed = 1UL; seed <= 400; seed++)
        {
            var (count, steps) = runs.Generate(new PCG(1, seed * 0x9E3779B97F4A7C15), null, out _);
            var before = subject.Fill(count);
            var after = steps.Aggregate(before, (all, step) => step switch
            {
                (0, var key, _) => subject.Remove(all, key),
                (1, var key, var value) => subject.Put(all, key, new(value)),
                (2, var key, _) => subject.Put(subject.Remove(all, key), key, new(1)),
                (_, var key, var value) => subject.Put(subject.Remove(all, key), key * 7 % 320, new(value)),
            });
            var (plainBefore, plainAfter) = (subject.Plain(before), subject.Plain(after));
            equal += Strictly(before, after) && before != after ? 1 : 0;
            Assert.Equal(Strictly(plainBefore, plainAfter), Strictly(before, after));
            Assert.Equal(Strictly(plainBefore, plainAfter), Strictly(Buried(before), Buried(after)));
            Assert.Equal(DeepEquals(plainBefore, plainAfter, unordered: true), DeepEquals(before, after, unordered: true));
            Assert.Equal(Lines(plainBefore, plainAfter), Lines(before, after));
        }

        Assert.InRange(equal, 1, 399);

        static string[] Lines(object a, object b) => [.. Diff(a, b, 1_000).Select(found => found.ToString()).Order()];
    }

    [Theory]
    [InlineData("list")]
    [InlineData("set")]
    [InlineData("sorted set")]
    [InlineData("dictionary")]
    [InlineData("sorted dictionary")]
    public void On_this_runtime_what_is_shared_is_not_read(string kind)
    {
        var calls = new int[1];
        var items = Enumerable.Range(0, 20_000).Select(id => new Counted(id, calls)).ToArray();
        var (gone, late) = (items[15_000], new Counted(20_000, calls));
        var (before, edited, restored) = kind switch
        {
            "list" => Edit(items.ToImmutableList(), all => all.SetItem(15_000, late), all => all.RemoveRange(15_000, 3).InsertRange(15_000, items[15_000..15_003])),
            "set" => Edit(items.ToImmutableHashSet(), all => all.Remove(gone).Add(late), all => all.Remove(late).Add(gone)),
            "sorted set" => Edit(items.ToImmutableSortedSet(), all => all.Remove(items[^1]).Add(late), all => all.Remove(late).Add(items[^1])),
            "dictionary" => Edit(items.ToImmutableDictionary(item => item.Id), all => all.SetItem(gone.Id, late), all => all.Remove(gone.Id).Add(gone.Id, gone)),
            _ => Edit(items.ToImmutableSortedDictionary(item => item.Id, item => item), all => all.SetItem(gone.Id, late), all => all.Remove(gone.Id).Add(gone.Id, gone)),
        };

        calls[0] = 0;
        Assert.False(Strictly(before, edited));
        Assert.True(Strictly(before, restored));
        Assert.InRange(Diff(before, edited).Count, 1, 2);
        Assert.True(calls[0] < 1_000, $"{calls[0]} items were read, so the comparison fell back to enumerating. This runtime's collection may have other private fields than TreeLayout expects.");

        static (object, object, object) Edit<T>(T all, Func<T, T> edit, Func<T, T> restore) => (all, edit(all), restore(edit(all)));
    }

    [Fact]
    public void A_list_that_holds_one_node_twice_is_compared_by_position()
    {
        var (low, high) = (ImmutableList.CreateRange(Enumerable.Range(0, 100)), ImmutableList.CreateRange(Enumerable.Range(100, 100)));
        EqualUnder("U", low.AddRange(high), high.AddRange(low));
        EqualUnder("", low.AddRange(low).AddRange(high), low.AddRange(high).AddRange(high));
    }

    [Fact]
    public void Items_of_every_layout_are_told_apart()
    {
        Check(0.0, -0.0);
        Check(1.0m, 1.00m);
        Check<int?>(null, 0);
        Check(("a", (1L, (byte)2)), ("a", (1L, (byte)3)));
        Check<(string, DayOfWeek)?>(("a", DayOfWeek.Monday), ("b", DayOfWeek.Monday));
        Check(Guid.Empty, Guid.AllBitsSet);

        static void Check<T>(T usual, T odd)
        {
            var all = Enumerable.Range(0, 70).ToImmutableSortedDictionary(key => key, _ => usual);
            Assert.All(all.Keys, key => Assert.False(Strictly(all, all.Remove(key).Add(key, odd))));
            Assert.All(all.Keys, key => Assert.True(Strictly(all, all.Remove(key).Add(key, usual))));
        }
    }

    private sealed record Item(int Value);

    /// <summary>Three keys share each hash.</summary>
    private readonly record struct Key(int Id)
    {
        public override int GetHashCode() => Id / 3;
    }

    private readonly record struct Counted(int Id, int[] Calls) : IComparable<Counted>
    {
        public int CompareTo(Counted other) => Id.CompareTo(other.Id);

        public bool Equals(Counted other) => ++Calls[0] > 0 && Id == other.Id;

        public override int GetHashCode() => ++Calls[0] > 0 ? Id : 0;
    }

    private sealed record Subject(object Empty, Func<object, int, Item, object> Put, Func<object, int, object> Remove, Func<object, object> Plain)
    {
        public static Subject Of<T>(T empty, Func<T, int, Item, T> put, Func<T, int, T> remove, Func<T, IEnumerable> plain) =>
            new(empty, (all, key, item) => put((T)all, key, item), (all, key) => remove((T)all, key), all => plain((T)all));

        public object Fill(int count) => Enumerable.Range(0, count).Aggregate(Empty, (all, key) => Put(all, key, new(1)));
    }
}
