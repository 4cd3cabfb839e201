using System.Xml.Linq;
using Google.Protobuf;
using Microsoft.Extensions.Primitives;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;
using MongoDB.Bson;
using NetTopologySuite.Geometries;
using Newtonsoft.Json.Linq;
using NodaTime;
using NuGet.Versioning;
using Functional = CSharpFunctionalExtensions;
using Prelude = LanguageExt.Prelude;
using Proto = Google.Protobuf.WellKnownTypes;

namespace Inheriteds.Equality.Tests;

/// <summary>Tries the comparers on the types of widely used packages.</summary>
public class LibraryTests
{
    // These have equal copies, to Strict.
    private static readonly Dictionary<string, Func<int, object>> Comparable = new()
    {
        ["CSharpFunctionalExtensions Maybe"] = n => Functional.Maybe.From(n),
        ["CSharpFunctionalExtensions Result"] = n => Functional.Result.Success(n),
        ["CSharpFunctionalExtensions failure"] = n => Functional.Result.Failure<int>($"error {n}"),
        ["CSharpFunctionalExtensions ValueObject"] = n => new Money(n),
        ["ErrorOr value"] = n => (ErrorOr.ErrorOr<int>)n,
        ["ErrorOr error"] = n => (ErrorOr.ErrorOr<int>)ErrorOr.Error.NotFound($"{n}"),
        ["FSharp option"] = n => FSharpOption<int>.Some(n),
        ["FSharp list"] = n => ListModule.OfArray([0, n]),
        ["FSharp map"] = n => MapModule.OfArray([Tuple.Create("a", n)]),
        ["FSharp set"] = n => SetModule.OfArray([0, n]),
        ["LanguageExt Option"] = n => Prelude.Some(n),
        ["LanguageExt Either"] = n => Prelude.Right<string, int>(n),
        ["LanguageExt Lst"] = n => Prelude.List(0, n),
        ["LanguageExt Seq"] = n => Prelude.Seq(0, n),
        ["LanguageExt Map"] = n => Prelude.Map(("a", n)),
        ["LanguageExt HashMap"] = n => Prelude.HashMap(("a", n)),
        ["LanguageExt Error"] = n => LanguageExt.Common.Error.New(n, "failed"),
        ["MongoDB document"] = n => new BsonDocument("a", new BsonArray { n }),
        ["MongoDB ObjectId"] = n => new ObjectId($"{n:x24}"),
        ["NetTopologySuite Point"] = n => new Point(n, 0),
        ["Newtonsoft value"] = n => new JValue(n),
        ["NodaTime LocalDate"] = n => new LocalDate(2020, 1, n),
        ["NodaTime ZonedDateTime"] = n => Instant.FromUnixTimeSeconds(n).InZone(DateTimeZoneProviders.Tzdb["Europe/Rome"]),
        ["NodaTime Period"] = n => Period.FromDays(n),
        ["NuGet version"] = n => NuGetVersion.Parse($"1.{n}.0-beta"),
        ["NuGet range"] = n => VersionRange.Parse($"[1.{n}, 2.0)"),
        ["OneOf"] = n => (OneOf.OneOf<int, string>)n,
        ["Primitives StringValues"] = n => new StringValues(["a", $"{n}"]),
        ["Primitives StringSegment"] = n => new StringSegment($"a{n}", 1, 1),
        ["Protobuf message"] = n => new Proto.Struct { Fields = { ["a"] = Proto.Value.ForNumber(n) } },
        ["Protobuf bytes"] = n => ByteString.CopyFrom(0, (byte)n),
        ["UnitsNet Length"] = n => UnitsNet.Length.FromMeters(n),
    };

    // These compare by reference, or raise events.
    private static readonly Dictionary<string, Func<int, object>> Distinct = new()
    {
        ["FluentResults"] = n => FluentResults.Result.Fail<int>($"error {n}"),
        ["LanguageExt Try"] = n => Prelude.Try(() => n),
        ["Newtonsoft object"] = n => JObject.Parse($$"""{"a":[{{n}}]}"""),
        ["Newtonsoft array"] = n => new JArray(0, n),
        ["XElement"] = n => new XElement("a", n),
    };

    private static readonly Dictionary<string, Func<object, object>> Wrappers = new()
    {
        ["CSharpFunctionalExtensions"] = value => Functional.Maybe.From(value),
        ["FSharp option"] = FSharpOption<object>.Some,
        ["FSharp list"] = value => ListModule.OfArray([value]),
        ["LanguageExt Option"] = value => Prelude.Some(value),
        ["LanguageExt Lst"] = value => LanguageExt.Lst<object>.Empty.Add(value),
        ["OneOf"] = value => OneOf.OneOf<object, int>.FromT0(value),
    };

    public static TheoryData<string> Kinds => [.. Comparable.Keys, .. Distinct.Keys];

    public static TheoryData<string> WrapperKinds => [.. Wrappers.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_change_is_seen_and_a_copy_is_not_taken_for_one(string kind)
    {
        var make = Comparable.GetValueOrDefault(kind) ?? Distinct[kind];
        var (one, copy, other) = (new Box(make(1)), new Box(make(1)), new Box(make(2)));
        EqualUnder("", one, other);
        Assert.False(EqualoneComparer.Exact<Box>().Equals(one, other));
        Assert.All(Diff(one, other), difference => Assert.StartsWith("Value", difference.ToString()));
        Assert.StartsWith("Box { Value = ", Describe(one));

        // The first has now been hashed and printed, which fills its caches.
        Assert.Equal(Comparable.ContainsKey(kind), Strictly(one, copy));
        Assert.Equal(Comparable.ContainsKey(kind), Diff(one, copy).Count == 0);
        Assert.Null(Comparable.ContainsKey(kind) ? FindOverlooked(one, copy) : null);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_struct_that_was_never_initialized_can_be_replaced_and_described(string kind)
    {
        var value = (Comparable.GetValueOrDefault(kind) ?? Distinct[kind])(1);
        var unset = value is ValueType ? Activator.CreateInstance(value.GetType()) : null;
        Assert.False(Strictly(unset, value) || Strictly(value, unset) || EqualoneComparer.Exact<object>().Equals(unset, value));
        Assert.NotEmpty(Diff(unset, value)[0].ToString());
    }

    [Theory]
    [MemberData(nameof(WrapperKinds))]
    public void An_entity_is_found_inside_a_librarys_wrapper(string kind)
    {
        var (ada, eve) = (Wrappers[kind](new Customer(1, "Ada")), Wrappers[kind](new Customer(1, "Eve")));
        Assert.True(Strictly(ada, eve));
        Assert.False(EqualoneComparer.Exact<object>().Equals(ada, eve));
        Assert.EndsWith(".Name", FindOverlooked(ada, eve));
    }

    [Fact]
    public void How_a_library_spells_or_lays_out_a_value_is_not_named()
    {
        (object, object)[] pairs =
        [
            (NuGetVersion.Parse("1.0"), NuGetVersion.Parse("1.0.0")),
            (new StringValues("a"), new StringValues(["a"])),
            (new StringSegment("ab", 1, 1), new StringSegment("b")),
            (SetModule.OfArray([1, 2, 3, 4]), SetModule.OfArray([4, 3, 2, 1])),
            (Prelude.List(1, 2).Add(3).Add(4), Prelude.List(3, 4).Insert(0, 2).Insert(0, 1)),
            (new BsonDocument("a", 1), new BsonDocument { { "b", 1 }, { "a", 1 } }.Elements.Skip(1).Aggregate(new BsonDocument(), (all, element) => all.Add(element))),
        ];
        Assert.All(pairs, pair => Assert.True(Strictly(pair.Item1, pair.Item2)));
        Assert.All(pairs, pair => Assert.Null(FindOverlooked(pair.Item1, pair.Item2)));
    }

    [Fact]
    public void A_librarys_lazy_sequence_that_throws_is_different() =>
        Assert.False(Strictly(Prelude.Seq(Enumerable.Range(0, 1).Select(zero => 1 / zero)), Prelude.Seq(Enumerable.Range(0, 1))));

    private sealed class Customer(long id, string name) : Functional.Entity(id)
    {
        public string Name { get; } = name;
    }

    private sealed class Money(int cents) : Functional.ValueObject
    {
        protected override IEnumerable<object> GetEqualityComponents() => [cents];
    }
}
