namespace Inheriteds.Reactive.Redis;

/// <summary>A shared write was not applied, and never will be. It is safe to make it again.</summary>
public sealed class WriteNotAppliedException : SharedStateException
{
    internal WriteNotAppliedException(string key, string reason, Exception? cause = null)
        : base($"A write to \"{key}\" was not applied. {reason}", cause)
    {
    }
}
