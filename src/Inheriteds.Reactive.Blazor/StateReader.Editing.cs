namespace Inheriteds.Reactive.Blazor;

public sealed partial class StateReader
{
    private Bindings? _bindings;
    private Dictionary<(Type Type, object? Key, bool IsDraft), object>? _forms;

    /// <summary>
    /// A field of the nearest <typeparamref name="T"/>, for <c>@bind</c>. An edit is applied to the latest state.
    /// The same functions give the same instance, so that Blazor knows it as one field.
    /// </summary>
    public FieldBinding<TValue> Bind<T, TValue>(Func<T, TValue> selector, Func<T, TValue, T> update, object? key = null)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(selector);
        ArgumentNullException.ThrowIfNull(update);
        return (_bindings ??= new()).For(selector, update, key, () => ValueOf(selector, key), value => Scope.Update<T>(state => update(state, value), key));
    }

    /// <summary>The component's form over the nearest <typeparamref name="T"/>, for an <c>EditForm</c>. Each edit is written to the store at once.</summary>
    public StateForm<T> FormOf<T>(object? key = null)
        where T : notnull =>
        Form<T>(key, isDraft: false);

    /// <summary>The component's draft of the nearest <typeparamref name="T"/>, for an <c>EditForm</c>. Its edits stay in the form until they are committed.</summary>
    public StateForm<T> DraftOf<T>(object? key = null)
        where T : notnull =>
        Form<T>(key, isDraft: true);

    internal void BeginRender() => _bindings?.BeginRender();

    /// <summary>Lets go of what the last render did not use.</summary>
    internal void DropUnread()
    {
        _reads.DropUnread();
        _bindings?.DropUnused();
    }

    private StateForm<T> Form<T>(object? key, bool isDraft)
        where T : notnull
    {
        _forms ??= [];
        if (!_forms.TryGetValue((typeof(T), key, isDraft), out var form))
        {
            _forms[(typeof(T), key, isDraft)] = form = new StateForm<T>(_view, key, isDraft, selector => ValueOf(selector, key));
        }

        return (StateForm<T>)form;
    }
}
