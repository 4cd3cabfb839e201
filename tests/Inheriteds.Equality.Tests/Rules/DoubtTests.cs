namespace Inheriteds.Equality.Tests;

/// <summary>What cannot be read is different to a strict comparison. What an <c>Equals</c> throws is the caller's to see.</summary>
public class DoubtTests
{
    private static readonly Dictionary<string, Func<object, object>> Holders = new()
    {
        [""] = value => value,
        ["Value"] = value => new Box(value),
        ["[1]"] = value => L(0, value),
        ["[\"a\"]"] = value => Map(("a", value)),
    };

    public static TheoryData<string> Paths => [.. Holders.Keys];

    [Theory]
    [MemberData(nameof(Paths))]
    public void A_sequence_that_now_throws_differs_from_any_other(string path)
    {
        var (broken, sound) = (Holders[path](Quotients(0)), Holders[path](Quotients(1)));
        Assert.False(Strictly(broken, sound) || Strictly(sound, broken) || Strictly(Buried(broken), Buried(sound)));
        Assert.False(EqualoneComparer.Exact<object>().Equals(broken, sound));
        Assert.Equal(path, Assert.Single(Diff(broken, sound)).Path);
        Assert.Contains("(threw DivideByZeroException)", Describe(broken));
        Assert.Equal(EqualoneComparer.Strict<object>().GetHashCode(broken), EqualoneComparer.Strict<object>().GetHashCode(L(Quotients(0))));
        Assert.Throws<DivideByZeroException>(() => DeepEquals(broken, sound));
    }

    [Fact]
    public void A_key_that_throws_is_laid_to_its_own_set() =>
        Assert.Equal("[1]", Assert.Single(Diff(L(Set(L(1)), Set(Quotients(0))), L(Set(L(1)), Set(Quotients(1))))).Path);

    [Fact]
    public void What_an_Equals_or_a_comparer_throws_reaches_the_caller()
    {
        var comparer = EqualoneComparer.Create<int>((_, _) => throw new FormatException());
        Assert.Throws<FormatException>(() => Strictly(new Box(new Faulty()), new Box(new Faulty())));
        Assert.Throws<FormatException>(() => Strictly(Buried(new Faulty()), Buried(new Faulty())));
        Assert.Throws<FormatException>(() => Strictly(Of(1, comparer), Of(2, comparer)));
        Assert.Equal("Value: (threw FormatException)", Assert.Single(Diff(new Box(new Faulty()), new Box(new Faulty()))).ToString());
    }

    [Fact]
    public void A_type_that_refuses_to_be_hashed_is_still_compared()
    {
        EqualUnder("SDUTX", new Unhashable(1), new Unhashable(1));
        EqualUnder("", new Unhashable(1), new Unhashable(2));
    }

    private static IEnumerable<int> Quotients(int divisor) => Enumerable.Range(1, 2).Select(number => number / divisor);

    private sealed class Faulty
    {
        public override bool Equals(object obj) => throw new FormatException();

        public override int GetHashCode() => 0;

        public override string ToString() => throw new FormatException();
    }

    private sealed class Unhashable(int id)
    {
        private readonly int _id = id;

        public override bool Equals(object obj) => obj is Unhashable other && other._id == _id;

        public override int GetHashCode() => throw new NotSupportedException();
    }
}
