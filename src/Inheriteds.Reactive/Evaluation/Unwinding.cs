namespace Inheriteds.Reactive.Evaluation;

/// <summary>Why, and so how far, the evaluator is backing out of runs that cannot finish yet.</summary>
internal enum Unwinding : byte
{
    No,

    /// <summary>The running node waits for a source.</summary>
    OneNode,

    /// <summary>The call stack is too deep. Its functions are abandoned, and their frames stay.</summary>
    CallStack,

    /// <summary>An untracked read has led back to its reader. What it began is left for later.</summary>
    ToPeek,
}
