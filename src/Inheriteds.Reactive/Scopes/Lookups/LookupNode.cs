using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Scopes;

/// <summary>Has the value of whoever a lookup finds, so that dependents keep one edge while providers come and go.</summary>
internal sealed class LookupNode<T> : ValueNode<T>
{
    private ValueNode<T>? _target;

    public LookupNode(Lookup lookup)
        : base(lookup.Scope.Store.Graph, lookup, NodeKind.Auxiliary | NodeKind.Dynamic, comparer: null)
    {
        Lookup = lookup;
        lookup.MayHaveMoved = true;
    }

    public Lookup Lookup { get; }

    public override void Run()
    {
        if (Lookup.MayHaveMoved)
        {
            Retarget();
        }

        if (_target is { IsStale: true })
        {
            Graph.Evaluator.Await(_target);
            return;
        }

        if (_target is not null)
        {
            Follow(_target);
        }

        SetFailure(_target?.Failure);
    }

    public override Exception ExplainAbsence(bool withRemedy) =>
        withRemedy ? NotFound.Explain(Lookup.Scope, Lookup.Slot, Lookup.IsAbove) : NotFound.Gone(Lookup.Scope, Lookup.Slot);

    // It may make no edge, but the provider is there: readers outside the cycle get its last value.
    public override void OnBlocked()
    {
        if (Sources is [] && _target is { HasValue: true } target)
        {
            Take(target);
        }
    }

    public override void OnRetired()
    {
        _target = null;
        Lookup.Scope.Tree.Lookups.ReleaseNode(Lookup);
    }

    private void Retarget()
    {
        Lookup.MayHaveMoved = false;
        var target = Resolve();
        if (target != _target)
        {
            Array.ForEach(Sources, edge => edge.Unlink());
            Sources = [];
            _target = target;
            SetHasValue(false);
        }
    }

    private ValueNode<T>? Resolve()
    {
        try
        {
            return (ValueNode<T>?)Lookup.Resolve()?.Node;
        }
        catch (Exception exception)
        {
            // A key's own Equals is a user's code.
            Graph.Evaluator.Fail(this, exception);
            return _target;
        }
    }

    private void Follow(ValueNode<T> target)
    {
        if (Sources is [])
        {
            Join(target);
        }
        else if (target.HasChanged || (Graph.IsUndoing && target.HasValue))
        {
            Stage(target.Staged);
        }

        SetHasValue(target.HasValue);
    }

    private void Join(ValueNode<T> target)
    {
        Sources = [new Edge(target, this).Link()];
        if (target.HasValue)
        {
            Take(target);
        }
    }

    private void Take(ValueNode<T> target)
    {
        // An equal value is no change, yet whoever reads from now on must get the new provider's instance.
        if (Graph.IsUndoing || (HadValue && target.LooksSame(Staged, target.Staged)))
        {
            Initialize(target.Staged);
            MustPublish = true;
        }
        else
        {
            Stage(target.Staged);
        }
    }
}
