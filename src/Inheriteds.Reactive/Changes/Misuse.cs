using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Changes;

/// <summary>The errors for what a change does not allow.</summary>
internal static class Misuse
{
    public static ThreadContext RequireNoGate(string action) =>
        ThreadContext.Current is { HoldsGate: false } thread
            ? thread
            : throw new InvalidOperationException(
                $"Cannot {action} inside a batch, an update function or a dependency function: the change is not committed yet. " +
                "Do it before or after the change, or from a subscriber.");

    public static InvalidOperationException ImpureFunction(string target) => new(
        $"Cannot write to {target} inside an update or dependency function, which must be pure. " +
        "Return the new value instead; to write several providers together, use Batch; to write in answer to a change, use Listen or a subscriber.");

    public static InvalidOperationException OtherRoot(string target) => new(
        $"Cannot write to {target} inside a batch, an update function or a dependency function of another root: a change belongs to one root. " +
        "Write to it after this change, or from a subscriber.");

    public static InvalidOperationException TransactionInBatch() => new(
        "Cannot start a transaction inside a batch: a batch keeps derived values as they were until it ends, and a transaction needs them fresh. " +
        "Make the outer one a Transaction too, or the inner one a Batch.");

    public static InvalidOperationException OverlookedChange(string target, string member) => new(
        $"A write to {target} was dropped as no change, because a hand-written Equals calls the values equal, though {member} differs. " +
        "Give the provider EqualoneComparer.Exact as its Comparer, or the root Equality = StateEquality.Exact. " +
        "If the type ignores that member on purpose, mark it [EqualoneTrustEquals]. This is reported once for each provider.");

    public static InvalidOperationException NullValue(string target) => new(NeverNull(target));

    public static ArgumentNullException NullArgument(string target, string parameter = "value") => new(parameter, NeverNull(target));

    private static string NeverNull(string target) =>
        $"{target} was given null, and a provider's value never is. Use a value that stands for \"none\", or wrap the nullable part in a record.";
}
