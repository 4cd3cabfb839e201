namespace Inheriteds.Reactive.Redis.Mirroring;

/// <summary>A shared provider's status. Its key is the shared name, so that any scope which sees the value can find it.</summary>
internal sealed class StatusProvider(SharedStatus initial, string name, bool isHubEntry)
    : InheritedObjectProvider<SharedStatus>(initial, new() { Key = name, HubEntry = isHubEntry })
{
    protected override bool KeepsValueOnReset => true;

    protected override string ReadOnlyRemedy => "It follows the connection to Redis, and cannot be written.";

    public void Show(SharedStatus status) => UpdateObject(_ => status);
}
