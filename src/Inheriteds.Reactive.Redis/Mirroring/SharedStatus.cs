namespace Inheriteds.Reactive.Redis;

/// <summary>How a shared provider stands with Redis.</summary>
public enum SharedStatus
{
    /// <summary>It follows Redis, and can write.</summary>
    Connected,

    /// <summary>Redis does not answer. Reads give the last value, and writes wait until their deadline.</summary>
    Disconnected,

    /// <summary>Redis holds something that this app cannot read whole, such as a newer version's data. Writes to that part are refused.</summary>
    Incompatible,
}
