namespace Inheriteds.Reactive.Dependencies;

/// <summary>The value of an expression, which depends on whatever it read last time.</summary>
internal sealed class ComputedNode<T> : StateNode<T>
{
    private readonly Tracker _tracker;
    private readonly DependencyContext _context;
    private readonly Func<DependencyContext, T> _expression;

    public ComputedNode(Store store, InheritedObjectProvider owner, Func<DependencyContext, T> expression, IEqualityComparer<T>? comparer)
        : base(store, owner, comparer)
    {
        IsDynamic = true;
        _expression = expression;
        _tracker = new Tracker(this);
        _context = new DependencyContext(_tracker, owner);
    }

    public override void Run()
    {
        _tracker.Begin();
        try
        {
            var value = _expression(_context);
            _tracker.End(succeeded: !Store.Graph.Evaluator.IsInterrupted);
            Propose(value);
        }
        catch (Exception exception)
        {
            if (_tracker.Abort(exception))
            {
                Store.Graph.Evaluator.Fail(this, exception);
            }
        }
    }

    public override void OnRetired()
    {
        base.OnRetired();
        _tracker.Clear();
    }
}
