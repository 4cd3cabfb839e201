using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.DevTools.Json;

/// <summary>A value as JSON that is only ever shown. It never throws: what cannot be serialized becomes a line that says so.</summary>
internal sealed class ValueWriter(JsonSerializerOptions? given)
{
    private const int MostBytes = 1 << 20;

    private static readonly Lazy<JsonSerializerOptions> Default = new(() => Complete(null));

    private readonly Lazy<JsonSerializerOptions> _options = given is null ? Default : new(() => Complete(given));

    public byte[] Write(object? value)
    {
        try
        {
            using var stream = new LimitedStream();
            JsonSerializer.Serialize(stream, value, _options.Value.GetTypeInfo(value?.GetType() ?? typeof(object)));
            return stream.ToArray();
        }
        catch (Exception exception)
        {
            // Not the value's own text, which could show a member that the options hide.
            var reason = exception is TooLongException ? "its JSON is over 1 MB" : $"serializing it threw {exception.GetType().Name}";
            return value is null ? [.. "null"u8] : [(byte)'"', .. JsonEncodedText.Encode($"({value.GetType().Name} is not shown: {reason})").EncodedUtf8Bytes, (byte)'"'];
        }
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A member that was trimmed is not shown.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "A value whose contract cannot be made is not shown.")]
    private static JsonSerializerOptions Complete(JsonSerializerOptions? given)
    {
        var options = given is not null ? new JsonSerializerOptions(given) : new()
        {
            IncludeFields = true,
            ReferenceHandler = ReferenceHandler.IgnoreCycles,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            Converters = { new JsonStringEnumConverter() },
        };
        options.Converters.Add(new OpaqueConverter());
        options.TypeInfoResolver ??= new DefaultJsonTypeInfoResolver();
        options.MakeReadOnly();
        return options;
    }

    /// <summary>Stops the serializer, which would follow an endless sequence until memory runs out.</summary>
    private sealed class LimitedStream : MemoryStream
    {
        // The other overloads of a derived MemoryStream end here.
        public override void Write(byte[] buffer, int offset, int count) => base.Write(buffer, offset, Length + count > MostBytes ? throw new TooLongException() : count);
    }

    private sealed class TooLongException : IOException;
}
