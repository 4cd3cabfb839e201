using System.Collections.Specialized;
using System.ComponentModel;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Outside;

/// <summary>An object that raises change events. Each event is a change of its own.</summary>
internal sealed class NotifierNode : StateNode<object>
{
    private readonly object _notifier;

    // Unlike an observable, an event has no current value to catch up with, so the handler goes on before the expression reads the object.
    public NotifierNode(Store store, INodeOwner owner, object notifier)
        : base(store, owner, ReferenceEqualityComparer.Instance, NodeKind.Auxiliary)
    {
        _notifier = notifier;
        Initialize(notifier);
        store.Graph.Introduce(this);
        (notifier as INotifyPropertyChanged)?.PropertyChanged += OnPropertyChanged;
        (notifier as INotifyCollectionChanged)?.CollectionChanged += OnCollectionChanged;
    }

    public override void OnRetired() => ThreadContext.Current.Defer(
        () =>
        {
            (_notifier as INotifyPropertyChanged)?.PropertyChanged -= OnPropertyChanged;
            (_notifier as INotifyCollectionChanged)?.CollectionChanged -= OnCollectionChanged;
        },
        Owner,
        ErrorStage.Source);

    private void OnPropertyChanged(object? sender, PropertyChangedEventArgs e)
    {
        // A collection raises these two beside every CollectionChanged.
        if (_notifier is not INotifyCollectionChanged || e.PropertyName is not ("Count" or "Item[]"))
        {
            Signal();
        }
    }

    private void OnCollectionChanged(object? sender, NotifyCollectionChangedEventArgs e) => Signal();

    private void Signal() => Store.Inbox.Signal(
        () =>
        {
            if (!IsRetired)
            {
                Stage(_notifier);
            }
        },
        Owner);
}
