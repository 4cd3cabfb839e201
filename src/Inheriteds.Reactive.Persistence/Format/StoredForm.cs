using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Format 1: an object with "format", "schema" and "value". Every later release must read it.</summary>
internal sealed class StoredForm<T>
{
    private const int Format = 1;

    private readonly JsonTypeInfo<T> _writing;
    private readonly JsonTypeInfo<T> _reading;
    private readonly Func<JsonNode, JsonNode>[] _migrations;
    private readonly JsonNode? _initial;

    public StoredForm(JsonTypeInfo<T> contract, T initial, Func<JsonNode, JsonNode>[] migrations, int maxBytes)
    {
        Reflecting.KeepFrameworkTypes();
        (_writing, _reading) = Contracts.From(contract);
        _migrations = migrations;
        MaxBytes = maxBytes;
        _initial = JsonText.Parse(JsonSerializer.SerializeToUtf8Bytes(initial, _writing));
    }

    public int MaxBytes { get; }

    private int Schema => _migrations.Length + 1;

    public byte[] Write(T value)
    {
        var bytes = Encoding.UTF8.GetBytes($$"""{"format":{{Format}},"schema":{{Schema}},"value":{{JsonSerializer.Serialize(value, _writing)}}}""");
        CheckSize(bytes.Length);
        return bytes;
    }

    public DecodedState<T> Read(ReadOnlyMemory<byte> bytes)
    {
        CheckSize(bytes.Length);
        var envelope = JsonText.Parse(bytes.ToArray()) as JsonObject ?? throw new UnusableException(Fault.Misfit, "It is not a JSON object with \"format\", \"schema\" and \"value\".");
        _ = Version(envelope, "format", Format);
        var schema = Version(envelope, "schema", Schema);
        var value = Migrate(Members.Find(envelope, "value") ?? throw new UnusableException(Fault.Misfit, "It has no \"value\"."), schema);
        Members.AddMissing(value, _initial, _writing);
        try
        {
            return new(value.Deserialize(_reading) ?? throw new UnusableException(Fault.Misfit, "Its value reads as null."), [], []);
        }
        catch (JsonException misfit)
        {
            var reason = (misfit.InnerException?.Message ?? JsonText.Reason(misfit)).TrimEnd('.');
            throw new UnusableException(Fault.Misfit, $"Its value{misfit.Path?.TrimStart('$')} does not fit its type: {reason}.", misfit);
        }
    }

    /// <summary>Names the first part of the value that its copy from <see cref="Read"/> lacks, if any.</summary>
    public string? FindLoss(T value, T copy) => RoundTrip.FindLoss(value!, copy!, _writing.Options);

    private static int Version(JsonObject envelope, string name, int newest)
    {
        if (Members.Find(envelope, name) is not JsonValue member
            || !WholeNumber<int>.TryParse(member.ToString(), member.GetValueKind() == JsonValueKind.String, out var version)
            || version < 1)
        {
            throw new UnusableException(Fault.Misfit, $"Its \"{name}\" must be a whole number from 1.");
        }

        return version <= newest ? version : throw new UnusableException(Fault.Newer, $"It has {name} {version}, from a newer version; this app reads up to {newest}.");
    }

    private JsonNode Migrate(JsonNode value, int schema)
    {
        for (; schema < Schema; schema++)
        {
            try
            {
                value = _migrations[schema - 1](value) ?? throw new UnusableException(Fault.Misfit, "It returned null.");
            }
            catch (Exception cause)
            {
                throw new UnusableException(Fault.Misfit, $"The migration from schema {schema} to {schema + 1} failed: {cause.Message}", cause);
            }
        }

        return value;
    }

    private void CheckSize(int length)
    {
        if (length > MaxBytes)
        {
            throw new UnusableException(Fault.Misfit, $"It is over the limit of {MaxBytes} bytes. Raise PersistenceOptions.MaxBytes.");
        }
    }
}
