using System.Reactive;

namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>A derived number, of whichever <see cref="Kind"/>.</summary>
public sealed class Dependent : IObservable<int>
{
    private Func<int?> _read;
    private Func<IObserver<int>, IDisposable> _subscribe;

    public InheritedObjectProvider Provider { get; private init; }

    /// <summary>Null while it loads.</summary>
    public int? Value => _read();

    public Input AsInput { get; private init; }

    public static Dependent Of<T>(InheritedObjectProvider<T> provider, Func<T, int> number) => new()
    {
        Provider = provider,
        AsInput = new(provider.ValueOf(number), context => number(context.Of(provider))),
        _read = () => provider.Value is var state && state is AsyncValue<int> { IsLoading: true } ? null : number(state),
    };

    /// <summary>Not through Rx's Select, which would detach a subscriber that throws.</summary>
    public Dependent HeardThrough<T>(IObservable<T> stream, Func<T, int> number)
    {
        _subscribe = observer => stream.Subscribe(Observer.Create<T>(value => observer.OnNext(number(value)), observer.OnError, observer.OnCompleted));
        return this;
    }

    public IDisposable Subscribe(IObserver<int> observer) => _subscribe(observer);
}
