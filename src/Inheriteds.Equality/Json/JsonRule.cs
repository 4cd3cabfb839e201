using System.Text.Json;
using System.Text.Json.Nodes;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Modes;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Json;

/// <summary>JSON compares by what it says, so with <c>ignoreType</c> an element equals a node. <c>Strict</c> adds the order of properties and the spelling of numbers.</summary>
internal sealed class JsonRule(Mode mode) : NodeRule
{
    private static readonly Kind s_object = new("JSON object");
    private static readonly Kind s_array = new("JSON array");
    private static readonly Kind s_property = new("JSON property");
    private static readonly Kind s_null = new(JsonValueKind.Null);
    private static readonly Kind s_emptyString = new(JsonValueKind.String, "");

    public static Rule? For(object sample, Mode mode) => sample is JsonElement or JsonNode or JsonDocument or JsonProperty ? new JsonRule(mode) : null;

    public static bool IsBlank(in Node node) => s_null.Equals(node.Label) || s_emptyString.Equals(node.Label);

    public override Node Open(object value)
    {
        try
        {
            var node = Read(value);
            return mode.Has(Traits.IgnoreType) ? node : new(new Kind(value.GetType(), node.Label), node.Members)
            {
                Items = node.Items,
                Ordered = node.Ordered,
                IsMap = node.IsMap,
            };
        }
        catch (ObjectDisposedException)
        {
            // Were this to throw, a state that holds an element of a disposed document could never be replaced.
            return OpaqueRule.Instance.Open(value);
        }
    }

    private Node Read(object value) => value switch
    {
        JsonObject properties => Object(properties.Select(property => (property.Key, (object?)property.Value))),
        JsonArray items => Array(items),
        JsonValue single => Read(single),
        JsonDocument document => Read(document.RootElement),

        // Its one field is the value: the name lies in the document.
        JsonProperty property => new(s_property, Child(property.Name) with { Name = "Name" }, Child(property.Value) with { Name = "Value" }),
        _ => Read((JsonElement)value),
    };

    private Node Read(JsonValue value) =>
        value.TryGetValue(out JsonElement element) ? Read(element)
        : value.TryGetValue(out string? text) ? new(new Kind(JsonValueKind.String, text))
        : value.TryGetValue(out double wide) && !double.IsFinite(wide) ? new(new Kind(JsonValueKind.Number, wide))
        : value.TryGetValue(out float narrow) && !float.IsFinite(narrow) ? new(new Kind(JsonValueKind.Number, (double)narrow))
        : Read(Parse(value.ToJsonString()));

    private Node Read(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => Object(element.EnumerateObject().Select(property => (property.Name, NullOr(property.Value)))),
        JsonValueKind.Array => Array(element.EnumerateArray().Select(NullOr)),
        JsonValueKind.String => new(new Kind(JsonValueKind.String, element.GetString())),
        JsonValueKind.Number => new(new Kind(JsonValueKind.Number, mode.Has(Traits.Strict) ? element.GetRawText() : JsonNumber.Canonical(element.GetRawText()))),
        var kind => new(new Kind(kind)),
    };

    private Node Object(IEnumerable<(string Name, object? Value)> properties) => new(s_object)
    {
        Items = properties.Select(property => new Entry(Child(property.Name), Child(property.Value)).AsPart()),
        Ordered = mode.Has(Traits.Strict) && !mode.Has(Traits.Unordered),
        IsMap = true,
    };

    private Node Array(IEnumerable<object?> items) => new(s_array) { Items = items.Select(Child), Ordered = !mode.Has(Traits.Unordered) };

    private Part Child(object? value) => mode.Items.Any.AsPart(value);

    // Inside a JsonNode, JSON's null is the runtime's.
    private static object? NullOr(JsonElement element) => element.ValueKind == JsonValueKind.Null ? null : element;

    private static JsonElement Parse(string json)
    {
        using var document = JsonDocument.Parse(json);
        return document.RootElement.Clone();
    }
}
