using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using Inheriteds.Equality;

namespace Inheriteds.Reactive.DevTools.Json;

/// <summary>Writes what is no data as a line of text. Reading its members could block, run a query, or lead out of the user's root.</summary>
internal sealed class OpaqueConverter : JsonConverter<object>
{
    private static readonly Type[] Kinds =
    [
        typeof(Exception), typeof(Task), typeof(Delegate), typeof(MemberInfo), typeof(Stream), typeof(IQueryable), typeof(IServiceProvider),
        typeof(CancellationToken), typeof(InheritedScope), typeof(InheritedObjectProvider),
    ];

    public override bool CanConvert(Type typeToConvert) => Array.Exists(Kinds, typeToConvert.IsAssignableTo) || IsCache(typeToConvert) || IsQuery(typeToConvert);

    public override object Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => throw new NotSupportedException("The tool's JSON is never read.");

    public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options) => writer.WriteStringValue(value switch
    {
        Exception exception => $"{exception.GetType().Name}: {exception.Message}",
        _ when IsCache(value.GetType()) => Equalone.Describe(value),
        _ => $"({value.GetType().Name.Split('`')[0]})",
    });

    // By name, so that this package does not bring the queries with it.
    private static bool IsQuery(Type type) => type is { Namespace: "Inheriteds.Reactive.Queries", Name: "Query`2" };

    private static bool IsCache(Type type) => type.Name == "Cache`2" && type.Namespace?.StartsWith("Inheriteds.Reactive.Queries.", StringComparison.Ordinal) == true;
}
