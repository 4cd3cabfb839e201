using System.Collections.Specialized;
using System.ComponentModel;

namespace Inheriteds.Reactive.Dependencies;

/// <summary>An object that raises change events. Each event is a change of its own.</summary>
internal sealed class NotifierNode : ValueNode<object>
{
    private readonly object _notifier;

    // Unlike an observable, an event has no current value to catch up with, so the handler goes on before the expression reads the object.
    public NotifierNode(Store store, INodeOwner owner, object notifier)
        : base(store, owner, ReferenceEqualityComparer.Instance)
    {
        _notifier = notifier;
        IsAuxiliary = true;
        Initialize(notifier);
        store.Graph.Introduce(this);
        (notifier as INotifyPropertyChanged)?.PropertyChanged += OnPropertyChanged;
        (notifier as INotifyCollectionChanged)?.CollectionChanged += OnCollectionChanged;
    }

    public override void OnRetired() => Owner.GuardAfterGate(
        () =>
        {
            (_notifier as INotifyPropertyChanged)?.PropertyChanged -= OnPropertyChanged;
            (_notifier as INotifyCollectionChanged)?.CollectionChanged -= OnCollectionChanged;
        },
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
