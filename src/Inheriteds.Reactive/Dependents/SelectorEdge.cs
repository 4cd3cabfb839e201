using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Dependents;

/// <summary>An expression's read of a selected value. The expression runs again only if that value changes.</summary>
internal sealed class SelectorEdge<T, TValue>(ValueNode<T> source, Node target) : ReadEdge(source, target)
{
    // Null until the selector has given a value to compare with.
    private Func<T, TValue>? _selector;
    private IEqualityComparer<TValue>? _comparer;
    private TValue _selected = default!;

    public TValue Select(Func<T, TValue> selector, IEqualityComparer<TValue>? comparer)
    {
        _selector = null;
        var selected = selector(source.Staged);
        (_selected, _selector, _comparer) = (selected, selector, comparer ?? Source.Graph.DefaultComparer<TValue>());
        return selected;
    }

    public override bool Recheck() => _selector is null || !_comparer!.Equals(_selected, _selector(source.Staged));

    // The selector may have captured what the expression read before it, so it is only tried once those are known to be unchanged.
    protected override void OnSourceChanged() => IsSuspect = true;
}
