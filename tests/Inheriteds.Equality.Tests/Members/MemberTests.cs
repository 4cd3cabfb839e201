using System.Buffers;
using System.Collections;
using System.Runtime.CompilerServices;

namespace Inheriteds.Equality.Tests;

public class MemberTests
{
    [Fact]
    public void Records_and_plain_structs_compare_by_every_stored_field()
    {
        var line = new Line("a", 1, 1.5m, [1]);
        EqualUnder("DUTX", line, line with { Tags = [1] });
        EqualUnder("SDUT", line, line with { Price = 1.50m });
        Line[] changed = [line with { Name = "b" }, line with { Quantity = 2 }, line with { Price = 2 }, line with { Tags = [2] }];
        Assert.All(changed, other => EqualUnder("", line, other));
        HashApart([line, .. changed]);

        EqualUnder("DUTX", new Holder([1]), new Holder([1]));
        EqualUnder("", new Holder([1]), new Holder([2]));
    }

    [Fact]
    public void Two_record_types_are_never_equal()
    {
        EqualUnder("", new Box(1), new GeneratedBox(1));
        EqualUnder("", new Shape([1]), new Dot([1]));
        EqualUnder("", new Loading(), new Failed());
        EqualUnder("SDUTX", new Loading(), new Loading());
    }

    [Fact]
    public void A_record_behind_its_base_type_counts_its_own_fields_and_the_bases()
    {
        EqualUnder("DUTX", new Shape([1]), new Shape([1]));
        EqualUnder<Shape>("DUTX", new Circle([1], 2), new Circle([1], 2));
        EqualUnder<Shape>("", new Circle([1], 2), new Circle([1], 3));
        EqualUnder<Shape>("", new Circle([1], 2), new Circle([0], 2));
        EqualUnder<Shape>("", new Circle([1], 2), new Shape([1]));
    }

    [Fact]
    public void A_base_records_hand_written_Equals_is_respected_beside_the_derived_fields()
    {
        EqualUnder("DUTX", new Tagged("a", [1]), new Tagged("A", [1]));
        EqualUnder("", new Tagged("a", [1]), new Tagged("b", [1]));
        EqualUnder("", new Tagged("a", [1]), new Tagged("a", [2]));
        HashApart(new Tagged("a", [1]), new Tagged("b", [1]));
    }

    [Fact]
    public void A_record_that_is_enumerable_compares_by_its_fields()
    {
        EqualUnder("DUTX", new Countdown([1]), new Countdown([1]));
        EqualUnder("", new Countdown([1]), new Countdown([2]));
    }

    [Fact]
    public void A_generic_overload_of_Equals_is_passed_over()
    {
        EqualUnder("DUTX", new Overloaded([1]), new Overloaded([1]));
        EqualUnder("", new Overloaded([1]), new Overloaded([2]));
    }

#if NET // .NET Framework has no inline arrays.
    [Fact]
    public void An_inline_array_compares_beyond_its_first_item()
    {
        var (zeros, changed) = (default(Triple), default(Triple));
        changed[2] = 1;
        Assert.True(Strictly(zeros, default(Triple)));
        Assert.Equal(DeepHashCode(zeros), DeepHashCode(default(Triple)));
        Assert.False(Strictly(zeros, changed) || DeepEquals(zeros, changed));
    }
#endif

    [Fact]
    public void A_pointer_field_compares_by_address()
    {
        using var pinned = new byte[1].AsMemory().Pin();
        EqualUnder("SDUTX", default(MemoryHandle), default(MemoryHandle));
        EqualUnder("", default(MemoryHandle), pinned);
    }

    [Fact]
    public void Tuples_and_pairs_compare_deeply_and_across_their_types()
    {
        EqualUnder("DUTX", (L(1, 2, 3), Map(("x", 1))), (L(1, 2, 3), Map(("x", 1))));
        EqualUnder("DU", (1, "a"), Tuple.Create(1.0, "a"));
        EqualUnder("DU", KeyValuePair.Create("a", L(1)), new DictionaryEntry("a", L(1)));
        EqualUnder("", (1, 2), (2, 1));
        EqualUnder("", (1, 2), (1, 2, 3));
        EqualUnder("", (1, 2), KeyValuePair.Create(1, 2));
        EqualUnder("", (1, 2, 3, 4, 5, 6, 7, 8), (1, 2, 3, 4, 5, 6, 7, 9));
    }

    [Fact]
    public void Anonymous_types_need_the_same_names()
    {
        EqualUnder("DUTX", new { A = L(1) }, new { A = L(1) });
        EqualUnder("DU", new { A = 1 }, new { A = 1.0 });
        EqualUnder("", new { A = 1 }, new { B = 1 });
        EqualUnder("", new { A = 1 }, new { A = 2 });
    }

    private sealed record Line(string Name, int Quantity, decimal Price, int[] Tags)
    {
        public int Computed => throw new InvalidOperationException($"The computed property of {Name} was read.");
    }

    private readonly struct Holder(int[] items)
    {
        public override string ToString() => string.Join(',', items);
    }

    private sealed record Overloaded(int[] Items)
    {
        public bool Equals<TComparer>(Overloaded other) => Items == other.Items;

        public int GetHashCode<TComparer>() => Items.Length;
    }

    private sealed record Loading;

    private sealed record Failed;

    private record Shape(int[] Origin);

    private sealed record Dot(int[] Origin) : Shape(Origin);

    private sealed record Circle(int[] Origin, int Radius) : Shape(Origin);

    private record Caseless(string Text)
    {
        public virtual bool Equals(Caseless other) => StringComparer.OrdinalIgnoreCase.Equals(Text, other?.Text);

        public override int GetHashCode() => StringComparer.OrdinalIgnoreCase.GetHashCode(Text);
    }

    private sealed record Tagged(string Text, int[] Tags) : Caseless(Text);

    private sealed record Countdown(int[] From) : IEnumerable
    {
        public IEnumerator GetEnumerator() => Array.Empty<int>().GetEnumerator();
    }

#if NET
    [InlineArray(3)]
    private struct Triple
    {
        private int _first;
    }
#endif
}
