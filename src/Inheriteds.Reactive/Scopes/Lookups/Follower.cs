using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Errors;

namespace Inheriteds.Reactive.Scopes;

/// <summary>A subscription to whoever a lookup finds.</summary>
internal abstract class Follower(Lookup lookup)
{
    public Lookup Lookup { get; } = lookup;

    public long Order { get; init; }

    /// <summary>Guarded by the tree's lock.</summary>
    public LinkedListNode<Follower>? Place { get; set; }

    /// <summary>Under the gate, in a settled change: moves to the provider that the lookup finds now.</summary>
    public abstract void Switch();

    public abstract void Complete();
}

/// <summary>
/// The observer hangs in the provider's own list, so following costs nothing for each value. A switch joins the new
/// list at the commit and leaves the old one at its delivery, so no change is missed or heard twice.
/// </summary>
internal sealed class Follower<T>(Lookup lookup, IObserver<T> observer, Action? onAbsent) : Follower(lookup), IDisposable
{
    private volatile IObserver<T>? _observer = observer;
    private volatile Action? _onAbsent = onAbsent;

    // As of the last commit.
    private StateNode<T>? _target;

    // As of the last delivery: the link, and while there is none, what the observer last saw.
    private Subscription<T>? _link;
    private (T Value, bool IsKnown) _last;

    /// <summary>Under the gate: joins the present provider, and returns it.</summary>
    public StateNode<T>? Start(long since)
    {
        _target = (StateNode<T>?)Lookup.Resolve()?.Node;
        _link = _target?.Attach(_observer!, Lookup, since);
        return _target;
    }

    public override void Switch()
    {
        var (from, to) = (_target, (StateNode<T>?)Lookup.Resolve()?.Node);
        if (from == to || _observer is not { } observer)
        {
            return;
        }

        _target = to;
        var store = Lookup.Scope.Store;
        var link = to?.Attach(observer, Lookup, store.Clock.NextVersion);
        var (before, after) = (from is null ? default : from.Committed, to is null ? default : to.Staged);
        var wasInGap = from is { IsInGap: true } && observer is IRecoveringObserver;
        var gap = to is { IsInGap: true } ? observer as IRecoveringObserver : null;
        store.Messages.Add(new ActionMessage(message =>
        {
            Relink(link);
            _last = message.FollowsGap || wasInGap ? default : from is null ? _last : (before!, true);
            Lookup.Guard(() => Announce(to, after!), ErrorStage.Subscriber);
            if (gap is not null && _observer is not null)
            {
                Lookup.Guard(gap.OnGap, ErrorStage.Subscriber);
            }
        }));
    }

    public override void Complete()
    {
        var observer = _observer;
        Dispose();
        if (observer is not null)
        {
            Lookup.Guard(observer.OnCompleted, ErrorStage.Subscriber);
        }
    }

    public void Dispose()
    {
        _observer = null;
        _onAbsent = null;
        Interlocked.Exchange(ref _link, null)?.Dispose();
        Lookup.Scope.Tree.Lookups.Release(this);
    }

    private void Relink(Subscription<T>? link)
    {
        Interlocked.Exchange(ref _link, link)?.Dispose();
        if (_observer is null)
        {
            link?.Dispose();
        }
    }

    private void Announce(StateNode<T>? provider, T value)
    {
        var last = _last;
        if (provider is not null)
        {
            _last = default;
            if (!(last.IsKnown && provider.LooksSame(last.Value, value)))
            {
                _observer?.OnNext(value);
            }
        }
        else if (_onAbsent is { } onAbsent)
        {
            _last = default;
            onAbsent();
        }
    }
}
