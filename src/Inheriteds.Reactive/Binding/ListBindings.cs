using System.Diagnostics.CodeAnalysis;
using Inheriteds.Reactive.Binding;

namespace Inheriteds.Reactive;

/// <summary>Turns a list inside the state into what a list control binds to. Events are raised on the given thread, by default <see cref="UiThread.Current"/>.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their required parameters.")]
public static class ListBindings
{
    /// <summary>A list, and a selection that is kept in the same provider as a key.</summary>
    /// <param name="provider">Holds the state.</param>
    /// <param name="items">Picks the list.</param>
    /// <param name="key">Tells which row is which.</param>
    /// <param name="selected">Picks the selected key, or null for none.</param>
    /// <param name="select">Puts the key that the user chose into the latest state. It gets the key type's default when the user clears the selection.</param>
    /// <param name="thread">Where events are raised.</param>
    public static BindableList<TItem> ToBindableList<T, TItem, TKey>(
        this InheritedProvider<T> provider, Func<T, IEnumerable<TItem>> items, Func<TItem, TKey> key, Func<T, TKey?> selected, Func<T, TKey?, T> select, UiThread? thread = null)
        where T : notnull
        where TItem : class
    {
        ArgumentNullException.ThrowIfNull(provider);
        ArgumentNullException.ThrowIfNull(select);
        return provider.ToBindableList(items, key, selected, choice => provider.TryUpdate(state => select(state, choice)), thread);
    }

    /// <summary>A list, and a selection that is kept anywhere in the store.</summary>
    /// <param name="source">A stream whose every value has both the list and the selected key.</param>
    /// <param name="items">Picks the list.</param>
    /// <param name="key">Tells which row is which.</param>
    /// <param name="selected">Picks the selected key, or null for none.</param>
    /// <param name="select">Writes the key that the user chose. It gets the key type's default when the user clears the selection.</param>
    /// <param name="thread">Where events are raised.</param>
    public static BindableList<TItem> ToBindableList<T, TItem, TKey>(
        this IObservable<T> source, Func<T, IEnumerable<TItem>> items, Func<TItem, TKey> key, Func<T, TKey?> selected, Action<TKey?> select, UiThread? thread = null)
        where TItem : class
    {
        ArgumentNullException.ThrowIfNull(selected);
        ArgumentNullException.ThrowIfNull(select);
        return Bind(source, items, key, selected, select, thread);
    }

    /// <summary>A list whose selection belongs to the view, and is not written to the store.</summary>
    public static BindableList<TItem> ToBindableList<T, TItem, TKey>(this IObservable<T> source, Func<T, IEnumerable<TItem>> items, Func<TItem, TKey> key, UiThread? thread = null)
        where TItem : class =>
        Bind(source, items, key, null, null, thread);

    private static BindableList<TItem> Bind<T, TItem, TKey>(
        IObservable<T> source, Func<T, IEnumerable<TItem>> items, Func<TItem, TKey> key, Func<T, TKey?>? selected, Action<TKey?>? select, UiThread? thread)
        where TItem : class
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(key);
        return new BindableList<TItem>(new ListState<T, TItem, TKey>(source, items, key, selected, select, thread));
    }
}
