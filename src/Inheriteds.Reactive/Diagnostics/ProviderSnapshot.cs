using Inheriteds.Reactive.Diagnostics;

namespace Inheriteds.Reactive;

/// <summary>A provider's part in a <see cref="ScopeSnapshot"/>.</summary>
public sealed class ProviderSnapshot
{
    internal ProviderSnapshot()
    {
    }

    /// <summary>The provider itself, for its name, type, key and scope.</summary>
    public required InheritedObjectProvider Provider { get; init; }

    /// <summary>Whether it had a value, rather than waiting for a source.</summary>
    public required bool HasValue { get; init; }

    /// <summary>The value that it had.</summary>
    public required object? Value { get; init; }

    /// <summary>Whether another scope owns it.</summary>
    public required bool IsBridge { get; init; }

    /// <summary>The providers that it read, which may be outside the snapshot.</summary>
    public required IReadOnlyList<InheritedObjectProvider> Dependencies { get; init; }

    /// <summary>The subscriptions to its value, those through a scope's streams included.</summary>
    public required int SubscriberCount { get; init; }

    internal string Heading => $"{Display.Line(Provider.Name)} = {(HasValue ? Display.Value(Value) : "(waiting)")}"
        + (IsBridge ? " [bridge]" : Provider.IsHubEntry ? " [hub]" : "")
        + (SubscriberCount > 0 ? $" [subscribers: {SubscriberCount}]" : "");

    /// <summary>Its line in the text tree.</summary>
    public override string ToString() => Heading + Display.Sources(Dependencies.Select(source => source.Name));
}
