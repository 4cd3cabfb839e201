using Inheriteds.Reactive.Persistence;
using Inheriteds.Reactive.Redis.Protocol;

namespace Inheriteds.Reactive.Redis.Layouts;

/// <summary>Reads and writes fields in Persistence's form, and keeps writes away from those that this app could not read whole.</summary>
internal sealed class FieldGuard(string key, Action<Exception> report)
{
    private readonly Dictionary<string, Objection> _protected = [];
    private bool _hasWarned;

    public bool IsClear => _protected.Count == 0;

    public IEnumerable<string> Protected => _protected.Keys;

    public IEnumerable<Field> FromNewerApp() => _protected.Values.Where(each => each.IsNewer).Select(each => each.Field);

    /// <summary>Null if the field is unreadable.</summary>
    public DecodedState<T>? Read<T>(StateCodec<T> codec, Field field)
        where T : notnull
    {
        DecodedState<T> decoded;
        try
        {
            decoded = codec.Decode(field.Bytes);
        }
        catch (PersistenceException cause) when (cause.IsFromNewerVersion)
        {
            Protect(new(field, IsNewer: true, $"{Explain(cause)} Upgrade this server.", cause));
            return null;
        }
        catch (PersistenceException cause)
        {
            Reject(field, Explain(cause), cause);
            return null;
        }

        if (decoded.DroppedMembers is [_, ..] dropped)
        {
            var reason = $"It has members that this app does not know: {string.Join(", ", dropped.Take(10))}. Upgrade this server; or, if they were removed on purpose, add a migration that drops them.";
            Protect(new(field, IsNewer: true, reason, null));
        }
        else
        {
            Release(field.Name);
        }

        if (decoded.Warnings is [var warning, ..] && !_hasWarned)
        {
            _hasWarned = true;
            report(new SharedStateException($"Field {field.Name} of \"{key}\" was read, but {warning}"));
        }

        return decoded;
    }

    /// <summary>Gives a value's bytes and what they read back as, since what cannot be read must not replace what can.</summary>
    public (byte[] Bytes, T Copy) Write<T>(StateCodec<T> codec, T value)
        where T : notnull
    {
        try
        {
            var bytes = codec.Encode(value);
            var copy = codec.Decode(bytes).Value;
            return codec.FindLoss(value, copy) is { } loss ? throw Refuse($"Other processes would not get it whole: {loss}") : (bytes, copy);
        }
        catch (PersistenceException cause)
        {
            throw Refuse(Explain(cause), cause);
        }
    }

    public void RequireWritable(string field)
    {
        if (_protected.TryGetValue(field, out var objection))
        {
            throw Refuse($"It would overwrite field {field}, which this app cannot read whole. {objection.Reason}", objection.Cause);
        }
    }

    public WriteNotAppliedException Refuse(string reason, Exception? cause = null) => new(key, reason, cause);

    public void Reject(Field field, string reason, Exception? cause = null) =>
        Protect(new(field, IsNewer: false, $"{reason} Repair the field with HSET, or drop it with HDEL.", cause));

    public void Release(string field) => _protected.Remove(field);

    private static string Explain(PersistenceException cause) => cause.Message.Replace(nameof(PersistenceOptions), "SharedOptions", StringComparison.Ordinal);

    // A newer server may write thousands of items, and one report is enough until all are readable again.
    private void Protect(Objection objection)
    {
        if (IsClear)
        {
            report(new SharedStateException($"This app cannot read field {objection.Field.Name} of \"{key}\" whole, and will not write to it. {objection.Reason}", objection.Cause));
        }

        _protected[objection.Field.Name] = objection;
    }

    private sealed record Objection(Field Field, bool IsNewer, string Reason, Exception? Cause);
}
