using System.Diagnostics.CodeAnalysis;
using System.Reactive.Disposables;
using System.Runtime.ExceptionServices;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Scopes;

/// <summary>A member's stream, for a reader that does not know the type of the key. Two for one family and key are equal.</summary>
internal interface IMemberStream<T>
{
    bool HasEnded { get; }

    /// <summary>Whether the node is, or was, that of this family and key.</summary>
    bool IsItsNode(Node node);

    /// <inheritdoc cref="Family{TKey, T}.TryPeek"/>
    bool TryPeek([MaybeNullWhen(false)] out T value);
}

/// <summary>One key of a family. It holds nothing itself: each subscription and each read finds the member, or makes it.</summary>
internal sealed class MemberStream<TKey, T>(Family<TKey, T> family, TKey key, Func<TKey, T>? peek = null, Action<TKey>? onSubscribe = null)
    : IObservable<T>, IStoreStream, IMemberStream<T>
{
    private readonly Family<TKey, T> _family = family;
    private readonly ValueTuple<TKey> _key = new(key);

    public InheritedScope? Scope => _family.Scope;

    public Store Store => _family.Store;

    public bool HasEnded => _family.HasEnded;

    public bool IsItsNode(Node node) =>
        node.Owner is FamilyMember<TKey, T> member && member.Node == node && member.Family == _family && _family.Equals(_key, new(member.Key));

    public IDisposable Subscribe(IObserver<T> observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        onSubscribe?.Invoke(_key.Item1);

        // In two steps, so that an outside source which the first run reads has given its present value by the second.
        if (Join() is not { } member)
        {
            return Ended.Subscribe(observer);
        }

        try
        {
            return Disposable.Create((member, subscription: member.Node.Subscribe(observer)), static joined =>
            {
                joined.subscription.Dispose();
                joined.member.RemoveSubscriber();
            });
        }
        catch
        {
            member.RemoveSubscriber();
            throw;
        }
    }

    public Node OpenNode(IExpressionOwner reader) => _family.Open(_key.Item1).Node;

    public bool TryPeek([MaybeNullWhen(false)] out T value)
    {
        if (peek is null)
        {
            return _family.TryPeek(_key.Item1, out value);
        }

        value = peek(_key.Item1);
        return true;
    }

    public void Report(Exception exception, ErrorStage stage) => _family.Report(exception, stage);

    public override bool Equals(object? obj) => obj is MemberStream<TKey, T> other && other._family == _family && _family.Equals(_key, other._key);

    public override int GetHashCode() => _family.GetHashCode(_key);

    private FamilyMember<TKey, T>? Join()
    {
        using var held = Store.BeginSubscribing();
        if (_family.HasEnded)
        {
            return null;
        }

        var member = _family.Open(_key.Item1);
        member.AddSubscriber();
        if (member.Node.IsStale)
        {
            RunFirst(member.Node, ThreadContext.Current);
        }

        return member;
    }

    private void RunFirst(StateNode<T> node, ThreadContext thread)
    {
        Store.RunIsolated(static graph => graph.Settle(), Store.Graph, thread);
        var failures = Store.Graph.Evaluator.Failures;
        var refusal = !node.HasValue && failures.Count > 0 ? failures[0].Exception : null;
        if (refusal is not null)
        {
            failures.RemoveAt(0);
            Store.Graph.Retire(node);
        }

        Store.Commit(thread);
        if (refusal is not null)
        {
            ExceptionDispatchInfo.Throw(refusal);
        }
    }
}
