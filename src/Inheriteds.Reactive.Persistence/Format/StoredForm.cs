using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Turns values into stored bytes and back. What is wrong with either is an <see cref="UnusableException"/>; any other failure may pass.</summary>
internal sealed class StoredForm<T>
    where T : notnull
{
    private readonly Contracts _contracts;
    private readonly JsonTypeInfo<T> _writing;
    private readonly JsonTypeInfo _reading;
    private readonly HashSet<Shape> _templated;
    private readonly MissingMembers _missing;
    private readonly Migrations _migrations;
    private readonly T _initial;

    // A value is usually about as long as the last, and a buffer that has to grow costs several times its size.
    private volatile int _lastLength;

    /// <exception cref="PersistenceException">The initial value cannot be written, or read back.</exception>
    public StoredForm(JsonTypeInfo<T> contract, T initial, Func<JsonNode, JsonNode>[] migrations, int maxBytes)
    {
        (_contracts, _initial, _migrations, MaxBytes) = (Contracts.Of(contract), initial, new(migrations), maxBytes);
        _writing = (JsonTypeInfo<T>)_contracts.Writing.GetTypeInfo(typeof(T));
        try
        {
            // First, since it refuses a value with a cycle, which the search for comparers would follow.
            var bytes = Serialize(initial);
            _templated = _contracts.TemplatedIn(initial);
            _reading = _contracts.Reading(_templated).GetTypeInfo(typeof(T));
            _missing = new(_writing.Options, _reading.Options);
            _ = Deserialize(Envelope.Open(bytes, _migrations.Schema, _contracts.Root).Value);
        }
        catch (UnusableException cause)
        {
            throw new PersistenceException($"{typeof(T).Name} cannot be stored: {cause.Message} Change the member's type, give it a JsonConverter, or mark it [JsonIgnore].", cause);
        }
    }

    public int MaxBytes { get; }

    public byte[] Write(T value)
    {
        var bytes = Serialize(value);
        Measure(bytes.Length);
        return bytes;
    }

    public DecodedState<T> Read(ReadOnlyMemory<byte> bytes)
    {
        Measure(bytes.Length);
        var (value, schema) = Envelope.Open(JsonText.ToUtf8(bytes), _migrations.Schema, _contracts.Root);
        return Deserialize(_migrations.Apply(value, schema));
    }

    /// <summary>Names the first part of the value that its copy from <see cref="Read"/> lacks, if any.</summary>
    public string? FindLoss(T value, T copy) => _contracts.Checked is { } options ? RoundTrip.FindLoss(value, copy, options) ?? FindLostComparer(value, copy) : null;

    private static UnusableException Misfit(Exception failure, string trouble)
    {
        var (path, reason) = MisfitException.Explain(failure);
        return new(Fault.Misfit, $"Its value{path} {trouble}: {reason}.", failure);
    }

    private string? FindLostComparer(T value, T copy) =>
        !_contracts.TracksReferences && Comparers.In(_contracts.Root, value) is { Count: > 0 } own && own.Except(Comparers.In(_contracts.Root, copy)).ToList() is [var lost, ..]
            ? $"{lost.Path} is read back without its {lost.Comparer}. Use the same one in the initial value, or in the member's initializer."
            : null;

    private byte[] Serialize(T value)
    {
        try
        {
            return Envelope.Wrap(content => JsonSerializer.Serialize(content, value, _writing), _migrations.Schema, _lastLength + (_lastLength / 32));
        }
        catch (Exception failure) when (UnusableException.IsLasting(failure))
        {
            throw Misfit(failure, "cannot be written");
        }
    }

    private DecodedState<T> Deserialize(ReadOnlyMemory<byte> json)
    {
        try
        {
            var stored = Inspect(json);
            var edited = stored.Edits.Apply(0, json.Length);

            // Templates are known by offset, and edits move them.
            var read = stored.Edits.Count == 0 ? stored : Inspect(edited);
            var value = (T?)read.Templates.Deserialize(_reading) ?? throw new UnusableException(Fault.Misfit, "Its value reads as null.");
            return new(value, [.. stored.Dropped], [.. stored.Warnings.Union(read.Warnings)]);
        }
        catch (Exception failure) when (failure is not UnusableException && UnusableException.IsLasting(failure))
        {
            throw Misfit(failure, "does not fit its type");
        }
    }

    private Inspection Inspect(ReadOnlyMemory<byte> json) => new Inspection(json, _missing, _templated).Run(_contracts.Root, _initial);

    private void Measure(int length)
    {
        if (length > MaxBytes)
        {
            throw new UnusableException(Fault.Damaged, $"It is over the limit of {MaxBytes} bytes. Raise PersistenceOptions.MaxBytes.");
        }

        _lastLength = Math.Min(length, 1 << 30);
    }
}
