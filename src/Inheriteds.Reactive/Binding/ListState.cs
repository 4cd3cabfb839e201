using Inheriteds.Reactive.Errors;

namespace Inheriteds.Reactive.Binding;

/// <summary>The store's side of a <see cref="BindableList{TItem}"/>, without the types of the state and the key.</summary>
internal interface IListState<TItem> : IDisposable
{
    bool IsDisposed { get; }

    /// <summary>Whether the same list always has the same items.</summary>
    bool IsImmutable { get; }

    /// <summary>Calls <paramref name="refresh"/> now, and on the UI thread after each change.</summary>
    void Start(Action refresh);

    (IEnumerable<TItem> Items, object? SelectedKey) Read();

    object? KeyOf(TItem item);

    void Select(TItem? item);
}

/// <summary>Without <paramref name="selected"/> and <paramref name="select"/>, it keeps the selection itself.</summary>
internal sealed class ListState<T, TItem, TKey>(
    IObservable<T> source, Func<T, IEnumerable<TItem>> items, Func<TItem, TKey> key, Func<T, TKey?>? selected, Action<TKey?>? select, UiThread? thread) : IListState<TItem>
{
    private readonly BindingSource<T> _source = new(source);
    private UiRefresh _refresh = null!;
    private bool _hasFailed;

    // The user's choice stands until its write has been delivered: an older state must not undo it meanwhile.
    private object? _chosen;
    private Task _delivered = Task.CompletedTask;
    private bool _isWriting;

    public bool IsDisposed => _refresh.IsStopped;

    public bool IsImmutable { get; } = source.OwningScope() is not null;

    public void Start(Action refresh)
    {
        _refresh = new UiRefresh(thread, () => RefreshGuarded(refresh), _source.Report);
        _source.Start(refresh, _refresh.Request);
    }

    public (IEnumerable<TItem> Items, object? SelectedKey) Read()
    {
        if (!_source.HasValue)
        {
            return ([], null);
        }

        var isDelivered = _delivered.IsCompleted;
        var state = _source.Value;
        return (items(state) ?? [], selected is not null && isDelivered ? selected(state) : _chosen);
    }

    public object? KeyOf(TItem item) => key(item);

    public void Select(TItem? item)
    {
        var choice = item is null ? default : key(item);
        _chosen = item is null ? null : choice;
        if (select is not null)
        {
            _isWriting = true;
            AsyncRun.Guard(() => AsyncVoid.Guard(select, _source.Report)(choice), _source.Report);
            _isWriting = false;
            _delivered = IsImmutable ? _source.Scope.WhenDelivered() : Task.CompletedTask;
            if (!_delivered.IsCompleted)
            {
                AsyncRun.Start(() => _delivered, _source.Report, _refresh.Request);
            }
        }

        _refresh.RunHere();
    }

    public void Dispose()
    {
        _refresh.Stop();
        _source.Dispose();
    }

    // A state that cannot be read leaves the last good rows on show, and is reported once until one can.
    private void RefreshGuarded(Action refresh)
    {
        if (_isWriting)
        {
            return;
        }

        try
        {
            refresh();
            _hasFailed = false;
        }
        catch (Exception exception)
        {
            if (!_hasFailed)
            {
                _hasFailed = true;
                _source.Report(exception);
            }
        }
    }
}
