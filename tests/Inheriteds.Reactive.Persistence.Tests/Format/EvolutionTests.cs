using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Inheriteds.Reactive.Persistence.Tests.Format;

/// <summary>Next year's app opens this year's file, and the reverse.</summary>
public sealed partial class EvolutionTests : PersistenceTest
{
    internal enum Status { New, Paid, Shipped }

    [Flags]
    internal enum Wrap { None = 0, Box = 1, [JsonStringEnumMemberName("bow")] Ribbon = 2 }

    private enum OldStatus { New, Shipped }

    private static Order Blank => new(Status.New, []);

    [Fact]
    public async Task An_enum_may_gain_a_member_in_the_middle()
    {
        await Run(OldStatus.New, _ => OldStatus.Shipped);
        Assert.Equal((Enveloped("\"Shipped\""), Status.Shipped), (Stored, await Run(Status.New)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Enums_in_every_position_are_written_by_name(bool isGenerated)
    {
        var saved = new Enums(Status.Paid, null, Wrap.Box | Wrap.Ribbon, [(Status)(-7)], new() { [Status.Shipped] = Wrap.Ribbon });
        var loaded = await Restart(new Enums(null, Status.New, default, [], []), saved, isGenerated ? EvolutionJson.Default.Enums : null);
        Assert.Equal(Enveloped("""{"Some":"Paid","None":null,"Flags":"Box, bow","Nameless":[-7],"Keyed":{"Shipped":"bow"}}"""), LastStored);
        Assert.Empty(Equality.Equalone.Diff(saved, loaded));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_apps_own_converter_for_an_enum_wins(bool isGenerated)
    {
        var saved = new Numbered(Status.Paid, Status.Shipped);
        Assert.Equal(saved, await Restart(new Numbered(default, null), saved, isGenerated ? EvolutionJson.Default.Numbered : null));
        Assert.Equal(Enveloped("""{"One":1,"Maybe":2}"""), LastStored);
    }

    [Theory]
    [InlineData("""{"format":1,"schema":1,"value":{"Status":2,"Lines":[]}}""")]
    [InlineData("""{"value":{"Status":"2"},"schema":1,"format":1}""")]
    [InlineData("""{"Status":"Shipped"}""")]
    [InlineData("""/* mine */ { "status": "shipped", } // end""")]
    [InlineData("""{"Status":2.0,"Gone":null}""")]
    public async Task A_file_typed_by_hand_is_read(string text)
    {
        Stored = text;
        Assert.Equal(Status.Shipped, (await Run(Blank, contract: EvolutionJson.Default.Order)).Status);
        Assert.Empty(Errors);
        Assert.Equal(text, Stored);
    }

    [Fact]
    public async Task A_value_with_no_envelope_may_be_of_any_kind()
    {
        Stored = "[1, 2]";
        Assert.Equal("1 2", string.Join(" ", await Run<int[]>([])));
        Stored = """{"Format":"N2","Value":3}""";
        Assert.Equal(new Figure("N2", 3), await Run(new Figure("", 0)));
    }

    [Theory]
    [InlineData("""{"Note":"hi","$type":"gift"}""")]
    [InlineData("""{"Product":"tea", "$TYPE" : "gift" /* ! */ , "Note":"hi"}""")]
    [InlineData("""{"$type":"gift","Note":"hi"}""")]
    public async Task The_type_may_be_named_anywhere_in_its_object(string line)
    {
        Stored = Enveloped($$"""{"Lines":[{{line}}]}""");
        var gift = Assert.IsType<Gift>(Assert.Single((await Run(Blank, contract: EvolutionJson.Default.Order)).Lines));
        Assert.Equal(("hi", 1), (gift.Note, gift.Count));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_member_that_an_item_gains_gets_its_own_default_at_any_depth(bool isGenerated)
    {
        Stored = Enveloped("""{"Lines":[{"Product":"tea","Parts":{"a":[{"Product":"leaf",},{"Product":"bag","Count":0}]}}]}""");
        var line = Assert.Single((await Run(Blank, contract: isGenerated ? EvolutionJson.Default.Order : null)).Lines);
        Line[] all = [line, .. line.Parts["a"]];
        Assert.Equal([(1, "TEA"), (1, "LEAF"), (0, "BAG")], all.Select(each => (each.Count, each.Label)));
        Assert.Equal(3, all.Select(each => each.Id).Distinct().Count());
        Assert.Empty(Errors);
    }

    [Theory]
    [InlineData("""{"Lines":null}""", "value.Lines is null")]
    [InlineData("""{"Lines":[{"Product":"tea","Label":null}]}""", "value.Lines[].Label is null")]
    [InlineData("""{"Lines":[{"$type":"gift","Product":"tea"}]}""", "value.Lines[].Note is null")]
    public async Task A_null_in_a_member_that_is_not_nullable_loads_and_is_reported(string value, string report)
    {
        Stored = Enveloped(value.Replace("{\"Lines", "{\"Status\":\"Paid\",\"Lines"));
        Assert.Equal(Status.Paid, (await Run(Blank, contract: EvolutionJson.Default.Order)).Status);
        Assert.Contains(report, Assert.Single(Errors));
    }

    [Fact]
    public async Task A_member_that_this_app_lacks_is_reported_and_survives_in_one_copy()
    {
        var newer = Stored = Enveloped("""{"Status":"Paid","Lines":[{"Product":"tea","Colour":"red"},{"Product":"jam","Colour":"blue"}]}""");
        Assert.Equal(Status.Paid, (await Run(Blank)).Status);
        Assert.Contains("drops: value.Lines[].Colour. ", Assert.Single(Errors));
        Assert.Equal(newer, Stored);

        await Run(Blank, order => order with { Status = Status.Shipped });
        Assert.Equal(newer, File.ReadAllText(AsidePath));
        Assert.DoesNotContain("Colour", Stored);
    }

    [Theory]
    [InlineData("""{"format":1,"schema":2,"value":{}}""", true)]
    [InlineData("""{"format":1,"schema":2,"value":{}}""", false)]
    [InlineData("""{"format":2,"data":[],"schema":1}""", true)]
    [InlineData("""{"format":1,"schema":1,"value":{"Status":"Refunded"}}""", true)]
    [InlineData("""{"format":1,"schema":1,"value":{"Lines":[{"$type":"voucher"}]}}""", true)]
    public async Task An_older_app_that_only_opens_a_newer_file_leaves_it_for_the_newer_one(string newer, bool isInFiles)
    {
        Stored = newer;
        Assert.Equal(Status.New, (await Run(Blank, options: new() { Storage = isInFiles ? Files : Storage })).Status);
        Assert.Equal((newer, newer), (Stored, File.ReadAllText(AsidePath)));
        Assert.Contains(AsidePath, Assert.Single(Errors));
    }

    [Fact]
    public async Task A_file_that_names_would_take_over_the_limit_still_loads()
    {
        Stored = Enveloped("[2,2,2,2,2,2]");
        Assert.Equal(6, (await Run<Status[]>([], options: new() { MaxBytes = Stored.Length })).Length);
        Assert.Empty(Errors);
    }

    internal sealed record Order(Status Status, ImmutableList<Line> Lines);

    [JsonDerivedType(typeof(Gift), "gift")]
    internal record Line(string? Product)
    {
        public int Count { get; init; } = 1;

        public string Label { get; init; } = Product?.ToUpperInvariant() ?? "";

        public Guid Id { get; init; } = Guid.NewGuid();

        public Dictionary<string, Line[]>? Parts { get; init; }
    }

    internal sealed record Gift(string? Product, string Note) : Line(Product);

    internal sealed record Enums(Status? Some, Status? None, Wrap Flags, Status[] Nameless, Dictionary<Status, Wrap> Keyed);

    internal sealed record Numbered(
        [property: JsonConverter(typeof(JsonNumberEnumConverter<Status>))] Status One, [property: JsonConverter(typeof(JsonNumberEnumConverter<Status>))] Status? Maybe);

    private sealed record Figure(string Format, int Value);

    [JsonSerializable(typeof(Order))]
    [JsonSerializable(typeof(Enums))]
    [JsonSerializable(typeof(Numbered))]
    private sealed partial class EvolutionJson : JsonSerializerContext;
}
