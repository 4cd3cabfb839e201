namespace Inheriteds.Reactive.Evaluation;

/// <summary>What sort of node it is, for its whole life.</summary>
[Flags]
internal enum NodeKind : byte
{
    /// <summary>It is named in messages, lives until it is retired, and has fixed sources or none.</summary>
    Plain = 0,

    /// <summary>It serves other nodes, has no name of its own, and is retired with its last dependent.</summary>
    Auxiliary = 1,

    /// <summary>It finds its sources as it runs, so its present edges may not be its next ones.</summary>
    Dynamic = 2,

    /// <summary>It is a <see cref="SelectiveNode"/>.</summary>
    Selective = 4,
}

/// <summary>Where a node stands in the settling of a change. Invariant: a settled node has no stale source.</summary>
internal enum Phase : byte
{
    Retired,

    Settled,

    /// <summary>Something upstream is changing.</summary>
    Stale,

    /// <summary>Stale, and it has begun to run. Needing a running node closes a cycle.</summary>
    Running,
}

/// <summary>A node's part in the coming commit.</summary>
internal enum Staging : byte
{
    None,

    /// <summary>It is on the change's list of nodes.</summary>
    Touched,

    /// <summary>Touched, and its staged value is a new one.</summary>
    Changed,
}
