namespace Inheriteds.Reactive.Blazor;

/// <summary>One field of an immutable state, as a property that <c>@bind</c> can assign.</summary>
public sealed class FieldBinding<T>
{
    private Func<T> _read;
    private Action<T> _write;

    internal FieldBinding(Func<T> read, Action<T> write) => (_read, _write) = (read, write);

    /// <summary>The field's current value. Setting it updates the latest state.</summary>
    /// <remarks>An input that cannot parse its text calls the field "Value", after this property. Set the input's <c>DisplayName</c>.</remarks>
    public T Value
    {
        get => _read();
        set => _write(value);
    }

    /// <summary>Takes the newest functions, since the variables that the older ones captured may have moved on.</summary>
    internal void Renew(Func<T> read, Action<T> write) => (_read, _write) = (read, write);
}
