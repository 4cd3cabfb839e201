using System.Collections.Immutable;
using System.ComponentModel;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Errors;

namespace Inheriteds.Reactive.Scopes;

/// <summary>A provider's own callbacks, as one subscriber in which each is guarded from the others.</summary>
internal sealed class ChangeHooks<T>(InheritedObjectProvider provider, Action<StateChange<T>>? onChanged = null, Action<StateChange<T>>? onUpdate = null)
    : IObserver<StateChange<T>>
{
    private static readonly PropertyChangedEventArgs ValueChanged = new(nameof(InheritedObjectProvider<>.Value));

    private readonly Action<StateChange<T>>? _onChanged = Guarded(onChanged, provider);
    private readonly Action<StateChange<T>>? _onUpdate = Guarded(onUpdate, provider);
    private ImmutableArray<PropertyChangedEventHandler> _handlers = [];
    private volatile bool _isStarted;

    public bool IsStarted => _isStarted;

    /// <summary>Under the gate.</summary>
    public void Start(StateNode<T> node, long since)
    {
        if (!_isStarted)
        {
            _isStarted = true;
            ChangeStream<T>.Attach(node, this, since);
        }
    }

    public void Add(PropertyChangedEventHandler? handler) =>
        ImmutableInterlocked.Update(ref _handlers, handlers => handler is null ? handlers : handlers.Add(handler));

    public void Remove(PropertyChangedEventHandler? handler) =>
        ImmutableInterlocked.Update(ref _handlers, handlers => handler is null ? handlers : handlers.Remove(handler));

    public void OnNext(StateChange<T> change)
    {
        if (_onChanged is not null)
        {
            provider.Guard(_onChanged, change, ErrorStage.Subscriber);
        }

        if (_onUpdate is not null)
        {
            provider.Guard(_onUpdate, change, ErrorStage.Subscriber);
        }

        foreach (var handler in _handlers)
        {
            provider.Guard(static call => call.handler(call.provider, ValueChanged), (handler, provider), ErrorStage.Subscriber);
        }
    }

    public void OnError(Exception error) => ((IErrorSink)provider).Report(error, ErrorStage.Subscriber);

    public void OnCompleted() => ImmutableInterlocked.InterlockedExchange(ref _handlers, []);

    private static Action<StateChange<T>>? Guarded(Action<StateChange<T>>? hook, IErrorSink errors) =>
        hook is null ? null : AsyncVoid.Guard(hook, exception => errors.Report(exception, ErrorStage.Subscriber));
}
