using System.Reactive.Disposables;
using Inheriteds.Reactive.Errors;

namespace Inheriteds.Reactive.Delivery;

/// <summary>A stream with no current value. Only the delivering thread sends and completes.</summary>
internal sealed class EventStream<T>(IErrorSink errors, Func<long>? currentVersion = null) : IObservable<T>
{
    public SubscriberList<T> Subscribers { get; } = new();

    public IDisposable Subscribe(IObserver<T> observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        return Subscribers.Add(observer, errors, currentVersion?.Invoke() ?? 0) ?? Ended.Subscribe(observer);
    }
}

/// <summary>What a late subscriber to a disposed provider or scope gets.</summary>
internal static class Ended
{
    public static IDisposable Subscribe<T>(IObserver<T> observer)
    {
        observer.OnCompleted();
        return Disposable.Empty;
    }
}
