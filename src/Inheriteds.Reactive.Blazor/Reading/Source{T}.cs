using System.Diagnostics.CodeAnalysis;

namespace Inheriteds.Reactive.Blazor;

/// <summary>A source of one type. It remembers what the last two renders began with.</summary>
internal abstract class Source<T> : Source
{
    private (T Value, bool IsKnown) _shown;
    private (T Value, bool IsKnown) _shownBefore;

    public abstract T Value { get; }

    public sealed override bool HasMoved => TryGet(out var value) ? !IsShown(value) : _shown.IsKnown;

    public sealed override bool Mark()
    {
        if (!TryGet(out var value))
        {
            return _shown.IsKnown;
        }

        if (IsShown(value))
        {
            return false;
        }

        (_shownBefore, _shown) = (_shown, (value, true));
        return true;
    }

    public sealed override bool Holds(object value) => ReferenceEquals(_shown.Value, value);

    /// <summary>Selects from what the component showed last, for a selector that fails on the present value.</summary>
    /// <remarks>A component that is leaving may have rendered once more, with its item already gone.</remarks>
    public bool TrySelectShown<TValue>(Func<T, TValue> selector, bool isLeaving, [MaybeNullWhen(false)] out TValue selected) =>
        TrySelect(_shown, selector, out selected) || (isLeaving && TrySelect(_shownBefore, selector, out selected));

    private static bool TrySelect<TValue>((T Value, bool IsKnown) from, Func<T, TValue> selector, [MaybeNullWhen(false)] out TValue selected)
    {
        selected = default;
        try
        {
            if (from.IsKnown)
            {
                selected = selector(from.Value);
                return true;
            }
        }
        catch (Exception)
        {
            // The caller throws the present value's exception.
        }

        return false;
    }

    private bool IsShown(T value) =>
        _shown.IsKnown && (typeof(T).IsValueType ? EqualityComparer<T>.Default.Equals(_shown.Value, value) : ReferenceEquals(_shown.Value, value));

    private bool TryGet([MaybeNullWhen(false)] out T value)
    {
        try
        {
            value = Value;
            return true;
        }
        catch (Exception)
        {
            // The next read throws it.
            value = default;
            return false;
        }
    }
}
