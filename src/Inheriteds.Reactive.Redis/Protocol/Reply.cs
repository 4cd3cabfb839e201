using StackExchange.Redis;

namespace Inheriteds.Reactive.Redis.Protocol;

// The scripts give the members of these two by number.
internal enum Outcome
{
    /// <summary>The key does not exist.</summary>
    Missing,

    /// <summary>The key holds something that this layout did not write.</summary>
    Foreign,

    /// <summary>Nothing was written: this answers a read, or a write that came too late or out of turn.</summary>
    Read,

    /// <summary>Nothing was written, because the fields in the reply hold other bytes than the write expected.</summary>
    Unexpected,

    /// <summary>The write was applied now. The reply has no fields.</summary>
    Written,

    /// <summary>An earlier copy of the write was applied.</summary>
    WrittenBefore,
}

internal enum Extent
{
    /// <summary>The fields that were written since the caller's position.</summary>
    Changes,

    /// <summary>All fields, because the log does not reach back to that position.</summary>
    Whole,

    /// <summary>All fields, because that position is not in the key's history.</summary>
    Forked,
}

/// <summary>What a script answered.</summary>
internal sealed record Reply(Outcome Outcome, Position Position)
{
    private const int HeadLength = 7;

    /// <summary>When the last write was sent, in Unix milliseconds by its writer's clock.</summary>
    public long WrittenAt { get; init; }

    /// <summary>The stamp of the attempt that has reserved the next write, or empty.</summary>
    public string Turn { get; private init; } = "";

    public Extent Extent { get; private init; }

    public Field[] Fields { get; init; } = [];

    public static Reply Parse(RedisResult result)
    {
        var outcome = (Outcome)(int)result[0];
        if (result.Length < HeadLength)
        {
            return new(outcome, Position.None);
        }

        var fields = new Field[(result.Length - HeadLength) / 2];
        for (var i = 0; i < fields.Length; i++)
        {
            fields[i] = new((string)result[HeadLength + (2 * i)]!, (byte[]?)result[HeadLength + (2 * i) + 1] ?? []);
        }

        return new(outcome, new((string)result[1]!, (long)result[2], (string)result[3]!))
        {
            WrittenAt = (long)result[4],
            Turn = (string)result[5]!,
            Extent = (Extent)(int)result[6],
            Fields = fields,
        };
    }
}
