using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using Microsoft.AspNetCore.Components.Forms;

namespace Inheriteds.Reactive.Blazor;

/// <summary>
/// What an <c>EditForm</c> needs to edit an immutable state: one <see cref="EditContext"/> however often the state is replaced,
/// fields to bind, and validation by the state's data annotations. A component gets it from <c>FormOf</c> or <c>DraftOf</c>.
/// </summary>
public sealed class StateForm<T>
    where T : notnull
{
    private const string Reflects = "A form finds the members of its state, and their validation attributes, by reflection. Do not trim the assembly that declares them.";

    private readonly IView _view;
    private readonly object? _key;
    private readonly Func<Func<T, object?>, object?> _read;
    private readonly Dictionary<string, object> _fields = [];
    private readonly FormMessages _messages;

    // Null for a form that writes through.
    private readonly Draft<T>? _draft;

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Field gives the warning. On FormOf, it would reach every component, as Blazor keeps all their members.")]
    internal StateForm(IView view, object? key, bool isDraft, Func<Func<T, object?>, object?> read)
    {
        (_view, _key, _read, _draft) = (view, key, read, isDraft ? new() : null);

        // Blazor would name each input after its expression, for a post to a static page, and refuses one with a call in it.
        EditContext = new(this) { ShouldUseFieldIdentifiers = false };
        _messages = new(EditContext, _fields, () => Annotations.Validate(Edited(view.Scope.Get<T>(key)), view.Services));
        view.Scope.Of<T>(key).Subscribe(_ => RefreshMessagesLater());
    }

    /// <summary>The form's context, for the <c>EditContext</c> parameter of an <c>EditForm</c>.</summary>
    public EditContext EditContext { get; }

    /// <summary>The latest state, with a draft's edits applied to it.</summary>
    public T Value => Read(static state => state);

    /// <summary>A field to bind, such as <c>order => order.Address.City</c> or <c>order => order.Lines[i].Count</c>. One path gives one instance.</summary>
    /// <exception cref="ArgumentException">The expression is no such path, or a member on it cannot be set.</exception>
    [RequiresUnreferencedCode(Reflects)]
    public FieldBinding<TValue> Field<TValue>(Expression<Func<T, TValue>> path) => FieldAt(path, update: null);

    /// <summary>A field to bind, with a function of your own to put a new value in the state.</summary>
    [RequiresUnreferencedCode(Reflects)]
    public FieldBinding<TValue> Field<TValue>(Expression<Func<T, TValue>> path, Func<T, TValue, T> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        return FieldAt(path, update);
    }

    /// <summary>Validates, and if all is valid, applies a draft's edits to the latest state as one change and marks the form as unmodified.</summary>
    /// <returns>Whether it was valid.</returns>
    public bool Commit()
    {
        if (!EditContext.Validate())
        {
            return false;
        }

        if (_draft is not null)
        {
            _view.Scope.Update<T>(_draft.ApplyTo, _key);
        }

        Discard();
        return true;
    }

    /// <summary>Drops a draft's edits, hides the messages and marks the form as unmodified.</summary>
    public void Discard()
    {
        _draft?.Clear();
        _messages.Reset();
        _view.Render();
    }

    [RequiresUnreferencedCode(Reflects)]
    private FieldBinding<TValue> FieldAt<TValue>(Expression<Func<T, TValue>> path, Func<T, TValue, T>? update)
    {
        ArgumentNullException.ThrowIfNull(path);
        var way = new FieldPath(path);
        if (_fields.GetValueOrDefault(way.Text) is not FieldBinding<TValue> field)
        {
            if (update is null)
            {
                way.RequireSettable();
            }

            _fields[way.Text] = field = new(Get, Set);
        }

        field.Renew(Get, Set);
        return field;

        TValue Get() => Read(state => way.Get(state) is TValue value ? value : default!);

        void Set(TValue value) => Edit(way.Text, state => update is null ? (T)way.With(state, value) : update(state, value));
    }

    private TValue Read<TValue>(Func<T, TValue> selector) => (TValue)_read(state => selector(Edited(state)))!;

    private T Edited(T state) => _draft is null ? state : _draft.ApplyTo(state);

    private void Edit(string path, Func<T, T> edit)
    {
        if (_draft is null)
        {
            _view.Scope.Update(edit, _key);
        }
        else
        {
            _draft.Add(path, edit, _view.Scope.Get<T>(_key));
            _view.OnSignal();
        }

        _messages.Show(path);
    }

    // Another writer may mend or spoil a field.
    private void RefreshMessagesLater()
    {
        if (_messages.IsShowing)
        {
            _view.Post(() =>
            {
                _messages.Refresh();
                return Task.CompletedTask;
            });
        }
    }
}
