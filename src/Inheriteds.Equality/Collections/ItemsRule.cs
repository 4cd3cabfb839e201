using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Reflection;
using Inheriteds.Equality.Rules;
using Inheriteds.Equality.Trees;

namespace Inheriteds.Equality.Collections;

/// <summary>A collection rule as seen by another with the same type of items, so that an array and a list compare without boxing.</summary>
internal interface IItemsRule<TItem>
{
    CollectionShape Shape { get; }

    /// <summary>Null if the collection has no array at all.</summary>
    IEnumerable<TItem>? EnumerateBoxed(object collection);
}

/// <summary>Compares collections of one type: their own state, then their items.</summary>
/// <param name="shape">What kind of collection it is.</param>
/// <param name="item">The rule for its items.</param>
/// <param name="enumerate">Lists the items if <typeparamref name="T"/> is not a sequence of <typeparamref name="TItem"/> as it stands.</param>
internal sealed class ItemsRule<T, TItem>(CollectionShape shape, Rule<TItem> item, Func<T, IEnumerable<TItem>>? enumerate = null) : Rule<T>, IItemsRule<TItem>
{
    private readonly Storage _storage = enumerate is null ? shape.Storage : Storage.Enumerable;
    private readonly bool _isFlat = enumerate is null && shape is { Storage: < Storage.Tree, Ordered: true, State: [] } && Plain<TItem>.Is;
    private readonly bool _mayBeUnset = shape.Unset is not null;
    private readonly T? _unset = shape.Unset is T unset ? unset : default;
    private SharedItems<TItem>? _shared;
    private bool _wasUsed;

    public CollectionShape Shape => shape;

    public override bool Equal(T a, T b, ref Budget budget)
    {
        // Flat items in an array lead nowhere else, so they need no guard against depth.
        if (_isFlat)
        {
            var left = SpanOf(a);
            return Spans.Equal(left, SpanOf(b), item, ordered: true, ref budget) && (!left.IsEmpty || IsUnset(a) == IsUnset(b));
        }

        if (_mayBeUnset && (IsUnset(a) || IsUnset(b)))
        {
            return IsUnset(a) && IsUnset(b);
        }

        var equal = budget.Enter() && (shape.State.Length == 0 || shape.StateEqual(a!, b!, ref budget)) && ItemsEqual(a, b, ref budget);
        budget.Leave();
        return equal;
    }

    public override bool EqualAcross(object a, Rule other, object b, ref Budget budget)
    {
        if (other is not IItemsRule<TItem> { Shape: var otherShape } peer || otherShape.Kind != shape.Kind || shape.State.Length > 0
            || EnumerateBoxed(a) is not { } left || peer.EnumerateBoxed(b) is not { } right)
        {
            return base.EqualAcross(a, other, b, ref budget);
        }

        var equal = budget.Enter() && Enumerables.Equal(left, right, item, shape.Ordered, ref budget);
        budget.Leave();
        return equal;
    }

    public override ulong Hash(T value, ref Budget budget)
    {
        if (IsUnset(value))
        {
            return shape.UnsetKind.Hash;
        }

        ulong hash = 0;
        if (budget.Enter())
        {
            using var items = Read(value);
            hash = Spans.Hash(shape.State.Length == 0 ? shape.Kind.Hash : shape.StateHash(value!, ref budget), items.Span, item, shape.Ordered, ref budget);
        }

        budget.Leave();
        return hash;
    }

    public override Node Open(object value) => EnumerateBoxed(value) is not { } items ? new(shape.UnsetKind) : new(shape.Kind, shape.StateOf(value))
    {
        Items = Sequences.PartsOf(items, item, shape.Counted),
        Ordered = shape.Ordered,
        IsMap = shape.IsMap,
        IsView = shape.Storage is >= Storage.ImmutableArray and <= Storage.ReadOnlyMemory,
        Whole = item.IsLeaf && shape.State.Length == 0 ? this : null,
        Shortcut = _storage == Storage.Tree ? Shared(((ICollection<TItem>)value).Count) : null,
    };

    public IEnumerable<TItem>? EnumerateBoxed(object collection) => IsUnset((T)collection) ? null : Enumerate((T)collection);

    private bool IsUnset(T value) => _mayBeUnset && EqualityComparer<T>.Default.Equals(value, _unset);

    // Its reader is emitted, which one comparison of small collections does not repay.
    private SharedItems<TItem>? Shared(int count) =>
        _shared ?? (_storage == Storage.Tree && Runtime.CanReflect && (count >= TreeDelta<TItem>.MinCount || _wasUsed) && TreeReader<TItem>.For(typeof(T)) is { } reader
            ? _shared = new(reader, item, shape)
            : null);

    private bool ItemsEqual(T a, T b, ref Budget budget)
    {
        if (_storage >= Storage.Tree)
        {
            if (_storage == Storage.Enumerable)
            {
                return Enumerables.Equal(Enumerate(a), Enumerate(b), item, shape.Ordered, ref budget, shape.Counted);
            }

            var count = ((ICollection<TItem>)a!).Count;
            if (count != ((ICollection<TItem>)b!).Count)
            {
                return false;
            }

            if (Shared(count)?.Equal(a, b, count, ref budget) is { } equal)
            {
                return equal;
            }

            _wasUsed = true;
            if (shape.Ordered && a is ImmutableList<TItem> list)
            {
                return Sequences.Equal(list.GetEnumerator(), Unsafe.As<ImmutableList<TItem>>(b).GetEnumerator(), item, counted: true, ref budget);
            }

            using var left = Read(a);
            using var right = Read(b);
            return Spans.Equal(left.Span, right.Span, item, shape.Ordered, ref budget);
        }

        return Spans.Equal(SpanOf(a), SpanOf(b), item, shape.Ordered, ref budget);
    }

    private Items<TItem> Read(T value) => _storage switch
    {
        Storage.Enumerable => Items<TItem>.Enumerate(Enumerate(value), shape.Counted),
        >= Storage.Tree => Items<TItem>.Copy((ICollection<TItem>)value!),
        _ => new(SpanOf(value)),
    };

    // The storage was worked out from exactly T, which makes each cast safe.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<TItem> SpanOf(T value) => !typeof(T).IsValueType
        ? _storage == Storage.List ? CollectionsMarshal.AsSpan(Unsafe.As<List<TItem>>(value)) : new ReadOnlySpan<TItem>(Unsafe.As<TItem[]>(value))
        : _storage switch
        {
            Storage.ImmutableArray => Unsafe.As<T, ImmutableArray<TItem>>(ref value).AsSpan(),
            Storage.ArraySegment => Unsafe.As<T, ArraySegment<TItem>>(ref value),
            Storage.Memory => Unsafe.As<T, Memory<TItem>>(ref value).Span,
            _ => Unsafe.As<T, ReadOnlyMemory<TItem>>(ref value).Span,
        };

    private IEnumerable<TItem> Enumerate(T value) => enumerate?.Invoke(value) ?? value switch
    {
        Memory<TItem> memory => MemoryMarshal.ToEnumerable<TItem>(memory),
        ReadOnlyMemory<TItem> memory => MemoryMarshal.ToEnumerable(memory),
        _ => (IEnumerable<TItem>)value!,
    };
}
