using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Format 1: an object with "format", "schema" and "value". Every later release must read it.</summary>
internal sealed class StoredForm<T>
{
    private const int Format = 1;
    private const int MaxDepth = 64;

    private readonly JsonTypeInfo<T> _contract;
    private readonly PersistenceOptions _options;
    private readonly JsonNode? _initial;

    public StoredForm(JsonTypeInfo<T> contract, T initial, PersistenceOptions options)
    {
        // Defaults are written too: a member left out would come back as its initial value.
        var json = new JsonSerializerOptions(contract.Options)
        {
            PropertyNameCaseInsensitive = true,
            DefaultIgnoreCondition = JsonIgnoreCondition.Never,
            NumberHandling = contract.Options.NumberHandling | JsonNumberHandling.AllowNamedFloatingPointLiterals,
            MaxDepth = MaxDepth,
        };
        _contract = (JsonTypeInfo<T>)json.GetTypeInfo(typeof(T));
        _options = options;
        _initial = Parse(JsonSerializer.Serialize(initial, _contract));
    }

    private int Schema => _options.Migrations.Count + 1;

    public byte[] Write(T value)
    {
        var bytes = Encoding.UTF8.GetBytes($$"""{"format":{{Format}},"schema":{{Schema}},"value":{{JsonSerializer.Serialize(value, _contract)}}}""");
        CheckSize(bytes.Length);
        return bytes;
    }

    public T Read(byte[] bytes)
    {
        CheckSize(bytes.Length);
        using var reader = new StreamReader(new MemoryStream(bytes), EncodingOf(bytes));
        var envelope = Parse(reader.ReadToEnd()) as JsonObject ?? throw new InvalidDataException("It is not a JSON object.");
        _ = Version(envelope, "format", Format);
        var schema = Version(envelope, "schema", Schema);
        var value = Member(envelope, "value") ?? throw new InvalidDataException("It has no \"value\".");
        foreach (var step in _options.Migrations.Skip(schema - 1))
        {
            value = step(value) ?? throw new InvalidDataException("A migration step returned null.");
        }

        AddMissing(value, _initial, _contract);
        return value.Deserialize(_contract) ?? throw new InvalidDataException("Its value reads as null.");
    }

    // Strict decoders: a wrong byte is an error, never a replacement character.
    private static Encoding EncodingOf(byte[] bytes) => bytes switch
    {
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
        _ => new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
    };

    private static JsonNode? Parse(string text) =>
        JsonNode.Parse(text, null, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = MaxDepth + 1 });

    // Nodes stay case-sensitive, since a dictionary may hold both "a" and "A".
    private static string? NameIn(JsonObject owner, string name) =>
        owner.Select(member => member.Key).FirstOrDefault(key => key.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static JsonNode? Member(JsonObject owner, string name) => NameIn(owner, name) is { } found ? owner[found] : null;

    private static int Version(JsonObject envelope, string name, int newest)
    {
        if (Member(envelope, name) is not JsonValue member || !member.TryGetValue(out int version) || version < 1)
        {
            throw new InvalidDataException($"Its \"{name}\" must be a whole number from 1.");
        }

        return version <= newest ? version : throw new InvalidDataException($"It has {name} {version}, from a newer version; this app reads up to {newest}.");
    }

    // Follows the contract, so that an entry removed from a dictionary does not come back.
    private static void AddMissing(JsonNode? stored, JsonNode? initial, JsonTypeInfo contract)
    {
        if (stored is not JsonObject target || initial is not JsonObject source || contract.PolymorphismOptions is not null)
        {
            return;
        }

        foreach (var property in contract.Properties.Where(property => source.ContainsKey(property.Name)))
        {
            if (NameIn(target, property.Name) is not { } name)
            {
                // A member with a condition of its own may have been left out on purpose.
                if (property.ShouldSerialize is null)
                {
                    target[property.Name] = source[property.Name]?.DeepClone();
                }
            }
            else if (property.CustomConverter is null && target[name] is JsonObject nested)
            {
                AddMissing(nested, source[property.Name], contract.Options.GetTypeInfo(property.PropertyType));
            }
        }
    }

    private void CheckSize(int length)
    {
        if (length > _options.MaxBytes)
        {
            throw new InvalidDataException($"It is over the limit of {_options.MaxBytes} bytes. Raise PersistenceOptions.MaxBytes.");
        }
    }
}
