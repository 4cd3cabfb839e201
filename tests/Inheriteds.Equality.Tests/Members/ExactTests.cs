using System.Collections.Immutable;
using System.Globalization;
using System.Net;

namespace Inheriteds.Equality.Tests;

public partial class ExactTests
{
    public static TheoryData<string> Places => [.. Holders.Keys];

    private static Dictionary<string, Func<User, object>> Holders { get; } = new()
    {
        ["Name"] = user => user,
        ["Value.Name"] = user => new Box(user),
        ["[1].Name"] = user => ImmutableList.Create(new User(0, ""), user),
        ["[\"a\"].Name"] = user => new Dictionary<string, User> { ["a"] = user },
        ["[User 1].Name"] = user => new HashSet<User> { new(2, ""), user },
        ["Item2.Name"] = user => (1, user),
        ["Value[0].Name"] = user => new GeneratedBox(new[] { user }),
        ["[0].Name"] = user => new Listed(user),
        ["Lead.Name"] = user => new Team(1) { Lead = user },
    };

    [Theory]
    [MemberData(nameof(Places))]
    public void A_renamed_entity_is_equal_to_Strict_differs_to_Exact_and_is_named(string path)
    {
        var (ada, copy, renamed) = (Holders[path](new(1, "Ada")), Holders[path](new(1, "Ada")), Holders[path](new(1, "Eve")));
        Assert.True(Strictly(ada, renamed));
        Assert.False(Exactly(ada, renamed) || Exactly(Buried(ada), Buried(renamed)));
        Assert.True(Exactly(ada, copy) && Exactly(Buried(ada), Buried(copy)));
        Assert.Equal(EqualoneComparer.Exact<object>().GetHashCode(ada), EqualoneComparer.Exact<object>().GetHashCode(copy));
        Assert.Equal(path, FindOverlooked(ada, renamed));
        Assert.Null(FindOverlooked(ada, copy));
    }

    [Fact]
    public void Exact_still_asks_the_types_own_Equals() => Assert.False(Exactly(new User(0, "new"), new User(0, "new") { IsTransient = true }) || Exactly(new Never(), new Never()));

    [Fact]
    public void Entities_that_refer_to_each_other_are_compared_to_the_end()
    {
        Assert.True(Exactly(Pair("a"), Pair("a")));
        Assert.False(Exactly(Pair("a"), Pair("b")));
        Assert.Null(FindOverlooked(Pair("a"), Pair("a")));
        Assert.Equal("Rival.Lead.Name", FindOverlooked(Pair("a"), Pair("b")));

        static Team Pair(string name)
        {
            var team = new Team(1);
            team.Rival = new(2) { Rival = team, Lead = new(1, name) };
            return team;
        }
    }

    [Fact]
    public void Structs_and_base_records_with_their_own_Equals_are_looked_into()
    {
        Assert.False(Exactly(new Row(1, "a"), new Row(1, "b")) || Exactly(new Note("a", 1), new Note("A", 1)));
        Assert.Equal("Text", FindOverlooked<Row?>(new Row(1, "a"), new Row(1, "b")));
        Assert.Equal("Text", FindOverlooked(new Note("a", 1), new Note("A", 1)));
        Assert.Equal("Item1[0].Text", FindOverlooked((new Row[] { new(1, "a") }, 1), (new Row[] { new(1, "b") }, 1)));
    }

    [Fact]
    public void Generated_and_listed_equality_is_obeyed()
    {
        Assert.True(Exactly(new Post("a", 1), new Post("a", 2)) && Exactly(new Listed(1), new Listed(1)));
        Assert.Null(FindOverlooked(new Post("a", 1), new Post("a", 2)));
    }

    [Fact]
    public void A_type_that_overlooks_members_on_purpose_is_not_named()
    {
        Assert.Null(FindOverlooked<object>(new Guest(1, "a"), new Guest(1, "b")));
        Assert.False(Exactly(new Guest(1, "a"), new Guest(1, "b")));
    }

    [Fact]
    public void Caches_locks_and_spellings_are_not_named()
    {
        var (used, fresh) = (new Price(1.0m, DateTimeOffset.UnixEpoch), new Price(1.00m, DateTimeOffset.UnixEpoch.ToOffset(TimeSpan.FromHours(1))));
        _ = (used.GetHashCode(), used.Label, used.ToString());
        Assert.Null(FindOverlooked(used, fresh));
        Assert.Null(FindOverlooked(Buried(used), Buried(fresh)));
        Assert.Null(FindOverlooked(new HashSet<Price> { used }, new HashSet<Price> { fresh }));
        Assert.Equal("At", FindOverlooked(used, new Price(1m, DateTimeOffset.MaxValue)));
    }

    [Fact]
    public void The_frameworks_values_are_trusted()
    {
        object[] used = Values(), fresh = Values();
        Assert.All(used, value => Assert.NotNull($"{value}{value.GetHashCode()}"));
        Assert.True(Exactly(used, fresh));
        Assert.Null(FindOverlooked(used, fresh));

        static object[] Values() => [IPAddress.Parse("::1"), new Uri("app:/a"), new CultureInfo(""), typeof(int), new Func<object[]>(Values)];
    }

    [Fact]
    public void Finding_never_throws() => Assert.Null(FindOverlooked(new Box(new Faulty()), new Box(new Faulty())));

    [Fact]
    public void Types_that_cannot_overlook_anything_are_not_read()
    {
        var (a, b) = (ImmutableList.Create(new Sealed(1, "a")), ImmutableList.Create(new Sealed(2, "b")));
        Assert.Null(FindOverlooked(a, b));
    }

    private static bool Exactly(object a, object b) => EqualoneComparer.Exact<object>().Equals(a, b);

    private abstract class Entity(int id)
    {
        public int Id { get; } = id;

        public override bool Equals(object obj) => obj is Entity other && other.Id == Id;

        public override int GetHashCode() => Id;

        public override string ToString() => $"{GetType().Name} {Id}";
    }

    private class User(int id, string name) : Entity(id)
    {
        public string Name => name;

        public bool IsTransient { get; init; }
    }

    [EqualoneTrustEquals]
    private sealed class Guest(int id, string name) : User(id, name);

    private sealed class Team(int id) : Entity(id)
    {
        public Team Rival { get; set; }

        public User Lead { get; init; }
    }

    private sealed class Never
    {
        public override bool Equals(object obj) => false;

        public override int GetHashCode() => 0;
    }

    private sealed class Faulty
    {
        public override bool Equals(object obj) => throw new FormatException();

        public override int GetHashCode() => 0;
    }

    private readonly record struct Row(int Id, string Text)
    {
        public bool Equals(Row other) => Id == other.Id;

        public override int GetHashCode() => Id;
    }

    private record Caseless(string Text)
    {
        public virtual bool Equals(Caseless other) => StringComparer.OrdinalIgnoreCase.Equals(Text, other?.Text);

        public override int GetHashCode() => 0;
    }

    private sealed record Note(string Text, int Stars) : Caseless(Text);

    private sealed record Sealed(int Id, string Text);

    [Equalone]
    private sealed partial record Post(string Title, [EqualoneIgnore] int Views);

    private sealed class Price(decimal amount, DateTimeOffset at)
    {
        private readonly object _gate = new();
        private readonly Lazy<string> _text = new(() => "price");
        private int _hash;

        public decimal Amount { get; } = amount;

        public DateTimeOffset At { get; } = at;

        public string Label => field ??= $"{Amount}";

        public override bool Equals(object obj) => obj is Price other && other.Amount == Amount;

        public override int GetHashCode() => _hash == 0 ? _hash = Amount.GetHashCode() : _hash;

        public override string ToString()
        {
            lock (_gate)
            {
                return _text.Value;
            }
        }
    }
}
