namespace Inheriteds.Reactive.Collections.Lists;

/// <summary>An item of a list, with the key that it had when it came.</summary>
internal readonly struct Row<TItem, TKey>(TItem item, TKey key)
{
    public TItem Item => item;

    public TKey Key => key;
}
