using System.Reactive.Disposables;

namespace Inheriteds.Reactive.Dependencies;

/// <summary>An edge of a declared dependency.</summary>
internal abstract class Port(Node source, Node target) : Edge(source, target);

/// <summary>Feeds a source's staged values to the dependency's <c>CombineLatest</c>, its one observer.</summary>
internal sealed class Port<T>(ValueNode<T> source, Node target) : Port(source, target), IObservable<T>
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
