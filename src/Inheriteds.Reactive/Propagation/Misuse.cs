namespace Inheriteds.Reactive.Propagation;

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

    public static InvalidOperationException NullValue(string target) => new(NeverNull(target));

    public static ArgumentNullException NullArgument(string target, string parameter = "value") => new(parameter, NeverNull(target));

    private static string NeverNull(string target) =>
        $"{target} was given null, and a provider's value never is. Use a value that stands for \"none\", or wrap the nullable part in a record.";
}
