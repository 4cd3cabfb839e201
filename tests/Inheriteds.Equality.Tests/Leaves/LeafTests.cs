namespace Inheriteds.Equality.Tests;

public class LeafTests
{
    [Fact]
    public void Null_equals_only_null()
    {
        EqualUnder<string>("SDUTX", null, null);
        EqualUnder("", null, "");
        EqualUnder("", null, L());
        EqualUnder<int?>("", null, 0);
        EqualUnder<double?>("SDUTX", null, null);
        EqualUnder<double?>("", null, 0);
        EqualUnder<double?>("", 1, 2);
        EqualUnder<double?>("SDUT", 0.0, -0.0);
        EqualUnder<(int, int[])?>("DUTX", (1, [2]), (1, [2]));
    }

    [Fact]
    public void Strings_chars_and_enums_equal_only_their_own_type()
    {
        EqualUnder("SDUTX", "abc", new string("abc".ToCharArray()));
        EqualUnder("SDUTX", DayOfWeek.Monday, DayOfWeek.Monday);
        EqualUnder("", "abc", "Abc");
        EqualUnder("", "abc", "abc".ToCharArray());
        EqualUnder("", 'a', 97);
        EqualUnder("", DayOfWeek.Monday, DayOfWeek.Friday);
        EqualUnder("", DayOfWeek.Monday, DateTimeKind.Utc);
        EqualUnder("", DayOfWeek.Monday, 1);
    }

    [Fact]
    public void Strict_sees_a_fragment_an_offset_and_a_kind()
    {
        EqualUnder("SDUTX", new Uri("app:/a#1"), new Uri("app:/a#1"));
        EqualUnder("SDUT", new Uri("app:/a#1"), new Uri("app:/a#2"));
        EqualUnder("SDU", new Uri("app:/a"), new Link("app:/a"));
        EqualUnder("SDUT", DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch.ToOffset(TimeSpan.FromHours(1)));
        EqualUnder("SDUTX", new DateTime(1, DateTimeKind.Utc), new DateTime(1, DateTimeKind.Utc));
        EqualUnder("SDUT", new DateTime(1, DateTimeKind.Utc), new DateTime(1, DateTimeKind.Local));
        EqualUnder("", new DateTime(1, DateTimeKind.Utc), new DateTime(2, DateTimeKind.Utc));
    }

    [Fact]
    public void Strict_is_the_default_comparer_where_that_means_the_same()
    {
        Assert.Same(EqualityComparer<int?>.Default, EqualoneComparer.Strict<int?>());
        Assert.Same(EqualityComparer<string>.Default, EqualoneComparer.Strict<string>());
        Assert.Same(EqualityComparer<DayOfWeek>.Default, EqualoneComparer.Strict<DayOfWeek>());
    }

    [Fact]
    public void A_class_without_Equals_compares_by_reference()
    {
        var one = new Account();
        EqualUnder("SDUTX", one, one);
        EqualUnder("", one, new Account());
        EqualUnder("", new object(), new object());
        HashApart(one, new Account());
    }

    [Fact]
    public void A_hand_written_Equals_is_respected()
    {
        EqualUnder("SDUTX", new Caseless("a"), new Caseless("A"));
        EqualUnder("", new Caseless("a"), new Caseless("b"));
        HashApart(new Caseless("a"), new Caseless("b"));
    }

    [Fact]
    public void Values_whose_Equals_has_no_hash_to_match_still_hash_alike()
    {
        EqualUnder("SDUTX", new UnhashedRecord("a"), new UnhashedRecord("A"));
        EqualUnder("SDUTX", new DerivedRecord("a"), new DerivedRecord("A"));
        EqualUnder("SDUTX", new DerivedClass(1), new DerivedClass(1));
        EqualUnder("SDUTX", new UnhashedClass(1), new UnhashedClass(1));
        EqualUnder("U", L(new UnhashedClass(1), new UnhashedClass(2), new UnhashedClass(3)), L(new UnhashedClass(3), new UnhashedClass(1), new UnhashedClass(2)));
        EqualUnder("", L(new UnhashedClass(1), new UnhashedClass(1), new UnhashedClass(2)), L(new UnhashedClass(2), new UnhashedClass(2), new UnhashedClass(1)));
    }

    [Fact]
    public void Two_types_are_equal_by_their_own_Equals_only_if_both_say_so()
    {
        EqualUnder("SDU", new Money(5), new Tip(5));
        EqualUnder("", new Money(5), new Tip(2));
        EqualUnder("", new Money(5), new Tax(5));
    }

    [Fact]
    public void An_own_Equals_that_goes_round_a_cycle_throws_instead_of_ending_the_process()
    {
        Assert.Throws<InsufficientExecutionStackException>(() => DeepEquals(new Mirror(), new Mirror()));
        Assert.Throws<InsufficientExecutionStackException>(() => DeepHashCode(new Mirror()));

        IEqualityComparer<int> endless = null;
        endless = EqualoneComparer.Create<int>((a, b) => endless.Equals(a, b), value => endless.GetHashCode(value));
        Assert.Throws<InsufficientExecutionStackException>(() => endless.Equals(1, 2));
        Assert.Throws<InsufficientExecutionStackException>(() => endless.GetHashCode(1));
    }

    private sealed class Mirror
    {
        public override bool Equals(object obj) => DeepEquals(this, obj);

        public override int GetHashCode() => DeepHashCode(this);
    }

    private sealed class Link(string text) : Uri(text);

    private sealed class Account;

    private sealed record Caseless(string Text)
    {
        public bool Equals(Caseless other) => StringComparer.OrdinalIgnoreCase.Equals(Text, other?.Text);

        public override int GetHashCode() => StringComparer.OrdinalIgnoreCase.GetHashCode(Text);
    }

#pragma warning disable CS8851, CS0659 // The missing hash is what is tested.
    private record UnhashedRecord(string Text)
    {
        public virtual bool Equals(UnhashedRecord other) => StringComparer.OrdinalIgnoreCase.Equals(Text, other?.Text);
    }

    private sealed record DerivedRecord(string Text) : UnhashedRecord(Text);

    private class UnhashedClass(int id)
    {
        private readonly int _id = id;

        public override bool Equals(object obj) => obj is UnhashedClass other && _id == other._id;
    }

    private sealed class DerivedClass(int id) : UnhashedClass(id);
#pragma warning restore CS8851, CS0659

    private class Money(int cents)
    {
        private readonly int _cents = cents;

        public override bool Equals(object obj) => obj is Money other && _cents == other._cents;

        public override int GetHashCode() => _cents;
    }

    private sealed class Tip(int cents) : Money(cents);

    private sealed class Tax(int cents) : Money(cents)
    {
        public override bool Equals(object obj) => obj is Tax && base.Equals(obj);

        public override int GetHashCode() => base.GetHashCode();
    }
}
