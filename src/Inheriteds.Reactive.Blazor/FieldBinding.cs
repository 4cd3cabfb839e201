namespace Inheriteds.Reactive.Blazor;

/// <summary>One field of an immutable state, as a property that <c>@bind</c> can assign.</summary>
public sealed class FieldBinding<T>
{
    private readonly Func<T> _read;
    private readonly Action<T> _write;

    internal FieldBinding(Func<T> read, Action<T> write) => (_read, _write) = (read, write);

    /// <summary>The field's current value. Setting it updates the latest state.</summary>
    public T Value
    {
        get => _read();
        set => _write(value);
    }
}
