using Inheriteds.Reactive.Persistence;
using Inheriteds.Reactive.Redis.Protocol;

namespace Inheriteds.Reactive.Redis.Layouts;

/// <summary>The whole value in one field. Its log serves only to notice a failover, so it is short.</summary>
internal sealed class ValueLayout<T>(T initial, StateCodec<T> codec, FieldGuard guard) : Layout<T>("value 1", logLength: 256, guard)
    where T : notnull
{
    private const string FieldName = "value";

    private byte[] _stored = [];

    public override IEnumerable<string> Polled => [FieldName];

    public override T Apply(T current, Reply reply)
    {
        var bytes = Array.Find(reply.Fields, field => field.Name == FieldName).Bytes ?? (reply.Extent == Extent.Changes ? _stored : []);
        if (bytes.AsSpan().SequenceEqual(_stored))
        {
            return current;
        }

        if (bytes is [])
        {
            Guard.Release(FieldName);
            current = initial;
        }
        else if (Guard.Read(codec, new(FieldName, bytes)) is { } decoded)
        {
            current = decoded.Value;
        }

        _stored = bytes;
        return current;
    }

    public override Encoded<T> Encode(T current, T proposed)
    {
        Guard.RequireWritable(FieldName);
        var (bytes, copy) = Guard.Write(codec, proposed);
        return bytes.AsSpan().SequenceEqual(_stored) ? new(current, []) : new(copy, [new(FieldName, _stored, bytes)]);
    }

    public override void Accept(IReadOnlyList<FieldEdit> edits) => _stored = edits is [var edit] ? edit.After : _stored;

    protected override IEnumerable<Field> FieldsOf(T value) => [new(FieldName, Guard.Write(codec, value).Bytes)];
}
