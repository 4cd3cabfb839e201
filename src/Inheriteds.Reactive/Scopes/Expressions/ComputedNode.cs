using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Dependents;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Scopes;

/// <summary>The value of an expression, which depends on whatever it read last time.</summary>
internal class ComputedNode<T> : StateNode<T>
{
    private readonly Tracker _tracker;
    private readonly DependencyContext _context;
    private readonly Func<DependencyContext, T> _expression;
    private Failure? _committedFailure;

    public ComputedNode(Store store, IExpressionOwner owner, Func<DependencyContext, T> expression, IEqualityComparer<T>? comparer, NodeKind kind, bool neverWaits = false)
        : base(store, owner, comparer, kind | NodeKind.Dynamic)
    {
        _expression = expression;
        _tracker = new Tracker(this) { NeverWaits = neverWaits };
        _context = new DependencyContext(_tracker, owner);
    }

    /// <summary>Its value can be read from the start, so a first run that is held back is an error.</summary>
    public bool NeedsValue { get; init; }

    public sealed override Failure? CommittedFailure => _committedFailure;

    public sealed override void CommitFailure() => _committedFailure = Failure;

    public sealed override void Run()
    {
        _tracker.Begin();
        try
        {
            var value = _expression(_context);
            _tracker.End(succeeded: !Graph.Evaluator.IsInterrupted);
            Propose(value);
            if (Failure is not null)
            {
                SetFailure(null);
            }
        }
        catch (Exception exception)
        {
            _tracker.Abort(exception, NeedsValue && !HasValue);
        }
    }

    public override void OnRetired()
    {
        base.OnRetired();
        _tracker.Clear();
    }
}
