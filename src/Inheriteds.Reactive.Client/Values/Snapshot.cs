namespace Inheriteds.Reactive.Client.Values;

/// <summary>All that is known of the server at one moment. Every provider is derived from it, so that an event is one change.</summary>
internal sealed class Snapshot(object[] values, bool isConnected)
{
    /// <summary>In the order that they were named.</summary>
    public object[] Values => values;

    public bool IsConnected => isConnected;
}
