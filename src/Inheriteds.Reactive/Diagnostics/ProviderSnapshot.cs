using Inheriteds.Reactive.Diagnostics;

namespace Inheriteds.Reactive;

/// <summary>A provider's part in a <see cref="ScopeSnapshot"/>.</summary>
public sealed class ProviderSnapshot
{
    internal ProviderSnapshot(InheritedObjectProvider provider) => Provider = provider;

    /// <summary>The provider itself, for its name, type, key and scope.</summary>
    public InheritedObjectProvider Provider { get; }

    /// <summary>Whether it had a value, rather than waiting for a source.</summary>
    public bool HasValue { get; internal init; }

    /// <summary>The value that it had.</summary>
    public object? Value { get; internal init; }

    /// <summary>Whether another scope owns it.</summary>
    public bool IsBridge { get; internal init; }

    /// <summary>The providers that it read, which may be outside the snapshot.</summary>
    public IReadOnlyList<InheritedObjectProvider> Dependencies { get; internal init; } = [];

    /// <summary>The subscriptions to its value, those through a scope's streams included.</summary>
    public int SubscriberCount { get; internal init; }

    internal string Heading => $"{Display.Line(Provider.Name)} = {(HasValue ? Display.Value(Value) : "(waiting)")}"
        + (IsBridge ? " [bridge]" : Provider.IsHubEntry ? " [hub]" : "")
        + (SubscriberCount > 0 ? $" [subscribers: {SubscriberCount}]" : "");

    /// <summary>Its line in the text tree.</summary>
    public override string ToString() => Heading + Display.Sources(Dependencies.Select(source => source.Name));
}
