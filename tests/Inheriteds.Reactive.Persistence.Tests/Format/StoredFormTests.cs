using System.Text;
using System.Text.Json.Nodes;

namespace Inheriteds.Reactive.Persistence.Tests.Format;

public sealed class StoredFormTests : PersistenceTest
{
    [Theory]
    [InlineData("utf-8", false, false)]
    [InlineData("utf-8", true, true)]
    [InlineData("utf-16", true, true)]
    [InlineData("utf-16", false, true)]
    [InlineData("utf-16BE", true, true)]
    [InlineData("utf-32", true, true)]
    public async Task The_format_1_sample_opens_whole_even_when_edited_by_hand(string name, bool mark, bool edited)
    {
        var encoding = Encoding.GetEncoding(name);
        var text = edited ? "// mine\r\n" + Sample.Replace("Owner", "OWNER").Replace("value", "Value").Replace("}}", ",},\r\n}") : Sample;
        File.WriteAllBytes(Files.Locate("cart"), [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]);
        await AssertLoadsAsTheSample();
    }

    [Theory]
    [InlineData(":{0}.0")]
    [InlineData(":{0}0e-1")]
    [InlineData(":\"{0}\"")]
    public async Task A_whole_number_may_be_spelled_another_way(string spelling)
    {
        Stored = "123".Aggregate(Sample, (text, digit) => text.Replace($":{digit}", spelling.Replace("{0}", $"{digit}")));
        await AssertLoadsAsTheSample();
    }

    [Theory]
    [InlineData("\"format\":1", "\"format\":2", "format 2, from a newer version")]
    [InlineData("\"schema\":1", "\"schema\":2", "schema 2, from a newer version")]
    [InlineData("\"schema\":1", "\"schema\":1.5", "\"schema\" must be a whole number")]
    [InlineData("\"value\"", "\"data\"", "no \"value\"")]
    [InlineData("\"Size\":3}}", "\n\"Size\"", "not valid JSON at line 2")]
    [InlineData("{\"format", "```json\n{\"format", "not valid JSON at line 1, byte 1")]
    [InlineData(":3", ":null", "value.Size does not fit its type: It must be a whole number")]
    [InlineData(":3", ":3.5", "value.Size does not fit")]
    [InlineData(":3", ":\"3.000\"", "value.Size does not fit")]
    [InlineData(":3", ":3000000000", "to 2147483647")]
    [InlineData("\"Zoë\"", "5", "value.Owner does not fit")]
    [InlineData(":3", ":3,\"size\":4", "both \"Size\" and \"size\"")]
    public async Task An_unreadable_file_is_reported_and_kept_aside(string from, string to, string cause)
    {
        Stored = Sample.Replace(from, to);
        await AssertKeptAside(cause);
    }

    [Fact]
    public async Task An_empty_file_is_reported()
    {
        Stored = " \r\n";
        await AssertKeptAside("It is empty.");
    }

    [Fact]
    public async Task A_code_page_is_not_guessed()
    {
        File.WriteAllText(Files.Locate("cart"), "\n" + Sample, Encoding.Latin1);
        await AssertKeptAside("Line 2 is not valid UTF-8. Save it as UTF-8.");
    }

    [Fact]
    public async Task Nesting_has_a_limit()
    {
        Stored = Sample.Replace("3", new string('[', 70));
        await AssertKeptAside("depth");
    }

    [Fact]
    public async Task Size_has_a_limit()
    {
        Stored = Sample.Replace("Zoë", new string('x', 600));
        await AssertKeptAside("limit of 500 bytes", new() { MaxBytes = 500 });
    }

    [Fact]
    public async Task A_value_over_the_limit_does_not_replace_one_that_can_be_loaded()
    {
        Stored = Sample;
        var kept = await KeepRestored(new() { MaxBytes = 500 });
        Rename(new string('x', 600));
        Assert.Contains("MaxBytes", (await Assert.ThrowsAsync<PersistenceException>(kept.FlushAsync)).Message);
        Assert.Equal(Sample, Stored);
    }

    [Fact]
    public async Task Migrations_run_from_the_stored_schema_and_a_new_member_gets_its_initial_value()
    {
        Stored = """{"format":1,"schema":2,"value":"Ada"}""";
        var kept = await KeepRestored(new() { Migrations = [_ => "skipped", name => new JsonObject { ["Owner"] = name.DeepClone() }] });
        Assert.Equal(("Ada", 7), (Cart.Value.Owner, Cart.Value.Size));

        Rename("Bob");
        await kept.FlushAsync();
        Assert.Equal("""{"format":1,"schema":3,"value":{"Owner":"Bob","Items":{"gift":1},"Size":7}}""", Stored);
    }

    [Fact]
    public async Task A_file_edited_by_hand_is_migrated_too()
    {
        Stored = Sample.Replace("3}}", "3, /* mine */ },}");
        await KeepRestored(new() { Migrations = [old => new JsonObject { ["Items"] = old["Items"].DeepClone(), ["Size"] = (int)old["Size"] + 1 }] });
        Assert.Equal((2, 4), (Cart.Value.Items.Count, Cart.Value.Size));
    }

    [Fact]
    public async Task A_failing_migration_is_named()
    {
        Stored = Sample;
        await AssertKeptAside("migration from schema 1 to 2 failed: Boom", new() { Migrations = [_ => throw new FormatException("Boom")] });
    }

    [Fact]
    public async Task Numbers_of_every_kind_come_back_as_they_were()
    {
        var first = new Figures(ulong.MaxValue, null, 2.50m, double.NaN, [1, 2], new() { [-1] = long.MinValue }, DayOfWeek.Friday);
        var none = new Figures(0, 5, 0, 0, [], [], default);
        var writer = App.Provide(none, new() { Key = "writer" });
        await using (writer.Persist("figures", new() { Storage = Files }))
        {
            writer.Set(first);
        }

        var reader = App.Provide(none);
        Assert.True(await reader.Persist("figures", new() { Storage = Files }).WhenRestored());
        Assert.Empty(Equality.Equalone.Diff(first, reader.Value));
    }

    [Theory]
    [InlineData("2030-01-02T03:04:05+02:00", true)]
    [InlineData("2030-01-02 03:04:05+02:00", true)]
    [InlineData("2030-01-02T03:04:05+0200", true)]
    [InlineData("02/01/2030", false)]
    public async Task A_date_loads_only_in_a_form_that_has_one_meaning(string text, bool loads)
    {
        Stored = $$$"""{"format":1,"schema":1,"value":{"{{{text}}}":"{{{text}}}"}}""";
        var dates = App.Provide(new Dictionary<DateTime, DateTimeOffset>());
        Assert.Equal(loads, await dates.Persist("cart", new() { Storage = Files }).WhenRestored());
        if (loads)
        {
            var expected = new DateTimeOffset(2030, 1, 2, 3, 4, 5, TimeSpan.FromHours(2));
            var (key, value) = Assert.Single(dates.Value);
            Assert.Equal((expected.LocalDateTime, expected, expected.Offset), (key, value, value.Offset));
        }
        else
        {
            Assert.Contains("must be a date such as", Assert.Single(Errors));
        }
    }

    private async Task AssertLoadsAsTheSample()
    {
        await KeepRestored();
        Assert.Empty(Errors);
        Assert.Equal(("Zoë", 3), (Cart.Value.Owner, Cart.Value.Size));
        Assert.Equal(new Dictionary<string, int> { ["a"] = 1, ["A"] = 2 }, Cart.Value.Items);
    }

    private async Task AssertKeptAside(string cause, PersistenceOptions options = null)
    {
        var original = File.ReadAllBytes(Files.Locate("cart"));
        var kept = Keep(options);
        Assert.False(await kept.WhenRestored());
        Assert.Equal("nobody", Cart.Value.Owner);
        Rename();
        await kept.DisposeAsync();

        Assert.Equal(original, File.ReadAllBytes(AsidePath));
        Assert.Contains("Ada", Stored);
        var error = Assert.Single(Errors);
        Assert.StartsWith($"Could not restore {Files.Locate("cart")}: ", error);
        Assert.Contains(cause, error);
        Assert.Contains(AsidePath, error);
    }

    private sealed record Figures(ulong Big, int? Maybe, decimal Price, double Ratio, byte[] Bytes, Dictionary<int, long> ByNumber, DayOfWeek Day);
}
