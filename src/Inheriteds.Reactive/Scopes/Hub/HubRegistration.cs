namespace Inheriteds.Reactive.Scopes;

/// <summary>The registration of a provider that is in the hub too.</summary>
internal sealed class HubRegistration(InheritedScope scope, InheritedObjectProvider provider) : Registration(scope, provider)
{
    private volatile HubRegistration? _older;

    /// <summary>The entry that this one hides.</summary>
    public HubRegistration? Older { get => _older; set => _older = value; }

    public HubRegistration? Newer { get; set; }

    /// <summary>Its place among all the hub's entries.</summary>
    public long HubOrder { get; set; }
}
