namespace Inheriteds.Reactive.Redis.Protocol;

/// <summary>A place in a key's history.</summary>
/// <param name="Epoch">Random, and new each time that the key is created.</param>
/// <param name="Version">How many fields have been written in this epoch. It only finds a place in the log: after a failover, two states may have the same.</param>
/// <param name="Stamp">The writer and sequence number of the last write. No other state ever has it.</param>
internal sealed record Position(string Epoch, long Version, string Stamp)
{
    public static Position None { get; } = new("", 0, "");
}
