using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Adapts the app's JSON contract: one that writes every member, and one that also reads what a person types.</summary>
internal static class Contracts
{
    private static readonly JsonConverter[] Lenient =
    [
        new WholeNumber<byte>(), new WholeNumber<short>(), new WholeNumber<int>(), new WholeNumber<long>(),
        new WholeNumber<sbyte>(), new WholeNumber<ushort>(), new WholeNumber<uint>(), new WholeNumber<ulong>(),
        new IsoDate<DateTime>(JsonMetadataServices.DateTimeConverter), new IsoDate<DateTimeOffset>(JsonMetadataServices.DateTimeOffsetConverter),
    ];

    public static (JsonTypeInfo<T> Writing, JsonTypeInfo<T> Reading) From<T>(JsonTypeInfo<T> contract)
    {
        // Defaults are written too: a member left out would come back as its initial value.
        var writing = new JsonSerializerOptions(contract.Options)
        {
            DefaultIgnoreCondition = JsonIgnoreCondition.Never,
            NumberHandling = contract.Options.NumberHandling | JsonNumberHandling.AllowNamedFloatingPointLiterals,
            MaxDepth = JsonText.MaxDepth,
        };
        var reading = new JsonSerializerOptions(writing)
        {
            PropertyNameCaseInsensitive = true,
            NumberHandling = writing.NumberHandling | JsonNumberHandling.AllowReadingFromString,
        };

        // After the app's own converters, which therefore win.
        Array.ForEach(Lenient, reading.Converters.Add);
        return (Resolve<T>(writing), Resolve<T>(reading));
    }

    // Read-only options cache their contracts, and share them with equal options.
    private static JsonTypeInfo<T> Resolve<T>(JsonSerializerOptions options)
    {
        options.MakeReadOnly();
        return (JsonTypeInfo<T>)options.GetTypeInfo(typeof(T));
    }
}
