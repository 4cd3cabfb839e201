using System.Reactive.Disposables;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Dependents;

/// <summary>An edge of a declared dependency.</summary>
internal abstract class InputEdge(Node source, Node target) : Edge(source, target);

/// <summary>Feeds a source's staged values to the dependency's <c>CombineLatest</c>, its one observer.</summary>
internal sealed class InputEdge<T>(ValueNode<T> source, Node target) : InputEdge(source, target), IObservable<T>
{
    private IObserver<T> _observer = null!;
    private int _fedRevision = -1;

    public IDisposable Subscribe(IObserver<T> observer)
    {
        _observer = observer;
        return Disposable.Empty;
    }

    public override void Feed()
    {
        Target.IsDirty = true;
        if (source.HasValue && _fedRevision != source.Revision)
        {
            _fedRevision = source.Revision;
            _observer.OnNext(source.Staged);
        }
    }
}
