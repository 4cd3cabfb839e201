using System.Reactive.Disposables;
using System.Runtime.ExceptionServices;
using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Scopes;

/// <summary>Stands between a source and an <see cref="IRecoveringObserver"/>. Rx's operators end at their first exception, so it wires up new ones after each gap.</summary>
internal sealed class RecoveringOperators<T, TResult>(Func<IObservable<T>, IObservable<TResult>> apply, IObserver<TResult> observer, IErrorSink errors)
    : IObserver<T>, IObservable<T>, IRecoveringObserver
{
    private IObserver<T>? _operators;

    // What the operators made of the last value. It is passed on once they have returned, so that they never see the observer throw.
    private (TResult Value, bool IsNew) _result;
    private Exception? _failure;
    private bool _isReported;

    public void OnNext(T value)
    {
        if (_operators is null)
        {
            apply(this).Subscribe(result => _result = (result, true), failure => _failure = failure);
        }

        _operators!.OnNext(value);
        var (result, failure) = (_result, _failure);
        (_result, _failure) = (default, null);
        if (failure is not null)
        {
            Fail(failure);
        }
        else if (result.IsNew)
        {
            _isReported = false;
            observer.OnNext(result.Value);
        }
    }

    public void OnGap()
    {
        _operators = null;
        ((IRecoveringObserver)observer).OnGap();
    }

    public void OnError(Exception error) => observer.OnError(error);

    public void OnCompleted() => observer.OnCompleted();

    IDisposable IObservable<T>.Subscribe(IObserver<T> operators)
    {
        _operators = operators;
        return Disposable.Empty;
    }

    private void Fail(Exception failure)
    {
        if (ThreadContext.Current.InFirstCall)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        // Once for a gap, however many changes it lasts.
        if (!_isReported)
        {
            _isReported = true;
            errors.Report(failure, ErrorStage.Subscriber);
        }

        OnGap();
    }
}
