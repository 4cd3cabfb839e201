using System.Reactive.Disposables;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Scopes;

/// <summary>
/// Rx's operators over one of the library's streams, with that stream's guarantees kept. Subscribed the usual way, Rx would
/// turn a refused Subscribe into OnError, and drop a subscriber that throws; so the operators are wired up first, between a
/// tap and a guard, and the source then calls them directly.
/// </summary>
internal abstract class OperatorStream<T, TResult>(IObservable<T> source) : IObservable<TResult>, IStoreStream
{
    public InheritedScope? Scope => Source.Scope;

    public Store Store => Source.Store;

    private IStoreStream Source => (IStoreStream)source;

    public IDisposable Subscribe(IObserver<TResult> observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        if (observer is IRecoveringObserver)
        {
            return source.Subscribe(new RecoveringOperators<T, TResult>(Apply, observer, Source));
        }

        var tap = new Tap();
        var operators = Apply(tap).Subscribe(new Guard(observer, Source));
        tap.Connect(source);
        return operators;
    }

    public Node OpenNode(IExpressionOwner reader) => OpenView(StoreStreams.NodeOf<T>(Source, reader), reader);

    public void Report(Exception exception, ErrorStage stage) => Source.Report(exception, stage);

    /// <summary>The stream as subscribers get it.</summary>
    protected abstract IObservable<TResult> Apply(IObservable<T> values);

    /// <summary>The stream as dependents get it. Unlike the operators, a node outlives its selector's exception.</summary>
    protected abstract Node OpenView(ValueNode<T> values, IExpressionOwner reader);

    private sealed class Tap : IObservable<T>, IDisposable
    {
        private SingleAssignmentDisposableValue _upstream;
        private IObserver<T>? _operators;

        public IDisposable Subscribe(IObserver<T> observer)
        {
            _operators = observer;
            return this;
        }

        public void Connect(IObservable<T> source) => _upstream.Disposable = source.Subscribe(_operators!);

        public void Dispose() => _upstream.Dispose();
    }

    private sealed class Guard(IObserver<TResult> observer, IErrorSink errors) : IObserver<TResult>
    {
        public void OnNext(TResult value)
        {
            try
            {
                observer.OnNext(value);
            }
            catch (Exception exception) when (!ThreadContext.Current.InFirstCall)
            {
                errors.Report(exception, ErrorStage.Subscriber);
            }
        }

        public void OnError(Exception error) => observer.OnError(error);

        public void OnCompleted() => observer.OnCompleted();
    }
}
