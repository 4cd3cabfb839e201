using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json.Serialization;
using Inheriteds.Equality;

namespace Inheriteds.Reactive.Persistence;

/// <summary>
/// Finds what System.Text.Json drops without a word, by comparing a value with the copy that was read back.
/// In doubt it finds nothing. It names places and types, never a value, which may be a secret.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Lenient)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Lenient)]
internal sealed class RoundTrip
{
    private const string Lenient = "A member that was trimmed away only makes this check more lenient.";
    private const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly HashSet<object> _visited = new(ReferenceEqualityComparer.Instance);

    /// <summary>The first loss, with its remedy, or null.</summary>
    public static string? FindLoss(object value, object copy)
    {
        try
        {
            return new RoundTrip().Compare(value, copy, "value");
        }
        catch (Exception)
        {
            // The app's getter or Equals threw, which proves no loss.
            return null;
        }
    }

    private static string Changed(string path) =>
        $"{path} is not read back. Give it a public setter or [JsonInclude], or mark it [JsonIgnore] if it need not be kept.";

    private static string? First(IEnumerable<string?> losses) => losses.FirstOrDefault(loss => loss is not null);

    private static bool IsSet(object items) => Array.Exists(items.GetType().GetInterfaces(), face => face.Name is "ISet`1" or "IReadOnlySet`1");

    // What holds state: public fields, and properties with a field behind them. One that only computes may differ for good reason.
    private static IEnumerable<(string Name, Func<object?, object?> Read)> StoredMembers(Type? type)
    {
        for (; type is not null; type = type.BaseType)
        {
            var properties = type.GetProperties(Own);
            foreach (var field in type.GetFields(Own))
            {
                var property = Array.Find(properties, property => field.Name == $"<{property.Name}>k__BackingField"
                    || (property.GetMethod is { IsPublic: true } && field.Name.TrimStart('_').Equals(property.Name, StringComparison.OrdinalIgnoreCase)));
                if ((property ?? (MemberInfo?)(field.IsPublic ? field : null)) is { } member && !IsTheAppsChoice(member))
                {
                    yield return (member.Name, property is null ? field.GetValue : property.GetValue);
                }
            }
        }
    }

    private static bool IsTheAppsChoice(MemberInfo member) =>
        member.IsDefined(typeof(JsonIgnoreAttribute)) || member.IsDefined(typeof(JsonConverterAttribute));

    private string? Compare(object? value, object? copy, string path) => (value, copy) switch
    {
        _ when Equalone.DeepEquals(value, copy) => null,
        (null, _) or (_, null) or (string, string) => Changed(path),
        _ when !_visited.Add(value) => null,
        (IDictionary map, IDictionary read) when map.Count == read.Count =>
            First(map.Keys.Cast<object>().Where(read.Contains).Select(key => Compare(map[key], read[key], $"{path}[]"))),
        (IEnumerable items and not string, IEnumerable read) => CompareItems(items, read, path),
        _ when value.GetType() != copy.GetType() =>
            $"{path} is read back as {copy.GetType().Name}, not {value.GetType().Name}. Declare it with its own type, or name that type in [JsonDerivedType] on its base.",
        (IFormattable or bool, _) when value.GetType().IsValueType => Changed(path),
        _ => First(StoredMembers(value.GetType()).Select(member => Compare(member.Read(value), member.Read(copy), $"{path}.{member.Name}"))),
    };

    private string? CompareItems(IEnumerable items, IEnumerable read, string path)
    {
        var (before, after) = (items.Cast<object?>().ToArray(), read.Cast<object?>().ToArray());
        return before.Length != after.Length ? Changed(path)
            : IsSet(items) ? null
            : Equalone.DeepEquals(before, after.AsEnumerable().Reverse()) ? $"{path} is read back in reverse, as a stack is. Keep it as a list."
            : First(before.Select((item, i) => Compare(item, after[i], $"{path}[{i}]")));
    }
}
