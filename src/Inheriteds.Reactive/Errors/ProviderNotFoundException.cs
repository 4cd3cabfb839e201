namespace Inheriteds.Reactive;

/// <summary>No provider of a type and key is visible from a scope.</summary>
public sealed class ProviderNotFoundException : InvalidOperationException
{
    internal ProviderNotFoundException(string message, Type valueType, object? key)
        : base(message) =>
        (ValueType, Key) = (valueType, key);

    /// <summary>The type that was asked for.</summary>
    public Type ValueType { get; }

    /// <summary>The key that was asked for, if any.</summary>
    public object? Key { get; }
}
