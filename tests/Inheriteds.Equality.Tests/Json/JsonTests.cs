using System.Text.Json;
using System.Text.Json.Nodes;

namespace Inheriteds.Equality.Tests;

public class JsonTests
{
    [Theory]
    [InlineData("DUTX", """{"a":[1,"b",true]}""", """{ "a": [1, "\u0062", true] }""")]
    [InlineData("DUT", """{"a":1,"b":2}""", """{"b":2,"a":1}""")]
    [InlineData("DUT", "[100, 0, 0.5]", "[1.0E2, -0.0, 5e-1]")]
    [InlineData("U", "[1, 2]", "[2, 1]")]
    [InlineData("", """{"a":1}""", """{"b":1}""")]
    [InlineData("", """{"a":null}""", "{}")]
    [InlineData("", "[[1]]", "[[2]]")]
    [InlineData("", "[1]", "[-1]")]
    [InlineData("", "[1]", "[10]")]
    [InlineData("", "[1]", """["1"]""")]
    [InlineData("", "[true]", "[false]")]
    [InlineData("", "[]", "{}")]
    [InlineData("", "[9007199254740993]", "[9007199254740992]")]
    public void Json_compares_by_what_it_says(string letters, string a, string b)
    {
        EqualUnder(letters, JsonElement.Parse(a), JsonElement.Parse(b));
        EqualUnder(letters, JsonNode.Parse(a), JsonNode.Parse(b));
    }

    [Fact]
    public void An_element_a_node_and_a_document_are_equal_unless_types_count()
    {
        const string Text = """{"a":[1,null]}""";
        using var document = JsonDocument.Parse(Text);
        EqualUnder("DU", JsonElement.Parse(Text), JsonNode.Parse(Text));
        EqualUnder("DU", document, JsonNode.Parse(Text));
        EqualUnder("DU", JsonNode.Parse("""[1, "a"]"""), new JsonArray(1.0, "a"));
    }

    [Fact]
    public void A_number_that_JSON_cannot_spell_does_not_throw()
    {
        EqualUnder("SDUTX", JsonValue.Create(double.NaN), JsonValue.Create(double.NaN));
        EqualUnder("", JsonValue.Create(float.NaN), JsonValue.Create(float.PositiveInfinity));
    }

    [Fact]
    public void A_propertys_name_counts()
    {
        EqualUnder("DUTX", First("""{"a":1}"""), First("""{"a":1}"""));
        EqualUnder("", First("""{"a":1}"""), First("""{"b":1}"""));
        EqualUnder("", First("""{"a":1}"""), First("""{"a":2}"""));

        static JsonProperty First(string text) => JsonElement.Parse(text).EnumerateObject().First();
    }

    [Fact]
    public void An_element_of_a_disposed_document_is_different_and_does_not_throw()
    {
        var document = JsonDocument.Parse("[1]");
        var element = document.RootElement;
        document.Dispose();
        EqualUnder("", element, JsonElement.Parse("[1]"));
        Assert.StartsWith("JsonElement -> ", Assert.Single(Diff(element, JsonElement.Parse("[1]"))).ToString());
    }
}
