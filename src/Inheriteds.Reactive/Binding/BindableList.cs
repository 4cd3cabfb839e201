using System.Collections.ObjectModel;
using System.ComponentModel;
using Inheriteds.Reactive.Binding;

namespace Inheriteds.Reactive;

/// <summary>
/// A list and its selection, for a list control's <c>ItemsSource</c> and <c>SelectedItem</c>. The selection follows its row's key through
/// every change of the list. Use it on its UI thread. Make one with <see cref="ListBindings"/>.
/// </summary>
public sealed class BindableList<TItem> : INotifyPropertyChanged, IDisposable
    where TItem : class
{
    private readonly Rows<TItem> _rows = [];
    private readonly IListState<TItem> _state;
    private IEnumerable<TItem>? _shownItems;
    private TItem? _selected;
    private TItem? _raised;

    // While the view is being brought up to date, what a control writes is its own doing, and not the user's choice.
    private bool _isRefreshing;
    private bool _isStale;

    internal BindableList(IListState<TItem> state)
    {
        _state = state;
        Items = new(_rows);
        state.Start(Refresh);
    }

    /// <summary>Raised for <see cref="Selected"/>.</summary>
    public event PropertyChangedEventHandler? PropertyChanged;

    /// <summary>The rows. An edited item is replaced in place, and the others are left alone.</summary>
    public ReadOnlyObservableCollection<TItem> Items { get; }

    /// <summary>The selected row, or null if there is none or its key is not in the list. Setting it writes the row's key.</summary>
    public TItem? Selected
    {
        get => _selected;
        set
        {
            if (_isRefreshing)
            {
                // The control must then be told, even if the selection ends where it began.
                _selected = _raised = value;
            }
            else if (!ReferenceEquals(value, _selected) && !_state.IsDisposed)
            {
                // Raised first, as Avalonia passes on only a value that differs from the last it heard of, and the store may put that one back.
                _selected = value;
                Raise();
                _state.Select(value);
            }
        }
    }

    /// <summary>Unsubscribes. No event is raised afterwards, and no selection is written.</summary>
    public void Dispose() => _state.Dispose();

    private void Refresh()
    {
        // A control's handler may write to the store in the middle of an edit of the rows.
        _isStale = true;
        if (_isRefreshing)
        {
            return;
        }

        _isRefreshing = true;
        try
        {
            while (_isStale && !_state.IsDisposed)
            {
                _isStale = false;
                Show();
            }
        }
        finally
        {
            _isRefreshing = false;
        }
    }

    private void Show()
    {
        var chosen = _selected;
        var (items, key) = _state.Read();
        if (!ReferenceEquals(items, _shownItems) || !_state.IsImmutable)
        {
            _rows.Become([.. items], _state.KeyOf);
            _shownItems = items;
        }

        // Of rows that share a key, the one that the user chose.
        var index = key is null ? -1 : _rows.IndexOfKey(key);
        _selected = index < 0 ? null
            : chosen is not null && Equals(_state.KeyOf(chosen), key) && _rows.Any(row => ReferenceEquals(row, chosen)) ? chosen
            : _rows[index];
        Raise();
    }

    private void Raise()
    {
        if (!ReferenceEquals(_selected, _raised))
        {
            _raised = _selected;
            PropertyChanged?.Invoke(this, new PropertyChangedEventArgs(nameof(Selected)));
        }
    }
}
