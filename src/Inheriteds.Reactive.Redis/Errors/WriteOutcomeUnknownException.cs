namespace Inheriteds.Reactive.Redis;

/// <summary>A shared write was sent, and Redis did not confirm it. It may have been applied, or be applied yet, but not twice.</summary>
public sealed class WriteOutcomeUnknownException : SharedStateException
{
    internal WriteOutcomeUnknownException(string key, string reason, Exception? cause = null)
        : base($"The outcome of a write to \"{key}\" is unknown. {reason} To repeat it safely, use an update function that can tell whether it has been applied.", cause)
    {
    }
}
