using System.Collections;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Inheriteds.Equality;

namespace Inheriteds.Reactive.Persistence;

/// <summary>
/// Finds what System.Text.Json drops without a word, by comparing a value with the copy that was read back.
/// In doubt it finds nothing. It names places and types, never a value or a key, which may be a secret.
/// </summary>
internal sealed class RoundTrip
{
    private const string Changed = " is not read back. Give it a public setter or [JsonInclude], or mark it [JsonIgnore] if it need not be kept.";

    private readonly HashSet<object> _visited = new(ReferenceEqualityComparer.Instance);
    private readonly JsonSerializerOptions _options;

    private RoundTrip(JsonSerializerOptions options) => _options = options;

    /// <summary>The first loss, with its remedy, or null.</summary>
    public static string? FindLoss(object value, object copy, JsonSerializerOptions options)
    {
        try
        {
            return options.TypeInfoResolverChain.All(IsStandard) && new RoundTrip(options).Compare(value, copy, depth: 0) is { } loss ? $"value{loss}" : null;
        }
        catch (Exception)
        {
            // The app's getter or Equals threw, which proves no loss.
            return null;
        }
    }

    // Any other resolver may leave members out on purpose.
    private static bool IsStandard(IJsonTypeInfoResolver resolver) =>
        resolver is JsonSerializerContext || (resolver is DefaultJsonTypeInfoResolver { Modifiers.Count: 0 } && resolver.GetType() == typeof(DefaultJsonTypeInfoResolver));

    private static bool IsSet(object items) => Declarations.ArgumentsOf(items.GetType(), "ISet`1", "IReadOnlySet`1") is not null;

    private static string? First(IEnumerable<string?> losses) => losses.FirstOrDefault(loss => loss is not null);

    // Each of these returns the rest of the message, from its own place on.
    private string? Compare(object? value, object? copy, int depth) => (value, copy) switch
    {
        _ when depth > JsonText.MaxDepth || Equalone.DeepEquals(value, copy) => null,
        _ when IsConverted((value ?? copy)!.GetType()) => null,
        (null, _) or (_, null) or (string, string) => Changed,
        _ when !_visited.Add(value) => null,
        (IDictionary map, IDictionary read) when map.Count == read.Count =>
            First(map.Keys.Cast<object>().Where(read.Contains).Select(key => Compare(map[key], read[key], depth + 1))) is { } loss ? $"[]{loss}" : null,
        _ when Snapshots.Is(value.GetType()) => CompareItems(Snapshots.ItemsOf(value), Snapshots.ItemsOf(copy), depth + 1),
        (IEnumerable items and not string, IEnumerable read) => CompareItems(items, read, depth + 1),
        _ when value.GetType() != copy.GetType() =>
            $" is read back as {copy.GetType().Name}, not {value.GetType().Name}. Declare it with its own type, or name that type in [JsonDerivedType] on its base.",
        (IFormattable or bool, _) when value.GetType().IsValueType => Changed,
        _ => First(StoredMembers.Of(value.GetType())
            .Select(member => Compare(member.Read(value), member.Read(copy), depth + 1) is { } loss ? $".{member.Name}{loss}" : null)),
    };

    private string? CompareItems(IEnumerable items, IEnumerable read, int depth)
    {
        var (before, after) = (items.Cast<object?>().ToArray(), read.Cast<object?>().ToArray());
        if (before.Length != after.Length)
        {
            return Changed;
        }

        var first = IsSet(items) ? null : First(before.Select((item, i) => Compare(item, after[i], depth) is { } loss ? $"[{i}]{loss}" : null));
        return first is not null && Equalone.DeepEquals(before, after.AsEnumerable().Reverse()) ? " is read back in reverse, as a stack is. Keep it as a list." : first;
    }

    // What the app's own converter makes of a type is the app's choice.
    private bool IsConverted(Type type) =>
        _options.Converters.Any(converter => converter.CanConvert(type)) || type.IsDefined(typeof(JsonConverterAttribute), inherit: true);
}
