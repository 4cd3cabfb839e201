namespace Inheriteds.Reactive.Evaluation;

/// <summary>What callers did to a node in one change, as opposed to what its dependencies did.</summary>
[Flags]
internal enum Written : byte
{
    No = 0,

    Once = 1,

    /// <summary>More than once, so it may be back where it began.</summary>
    Again = 2,

    /// <summary>Put back to another time's value, so all its dependencies run again.</summary>
    Restored = 4,

    /// <summary>In a transaction, whose steps have run the dependencies already.</summary>
    Settled = 8,
}
