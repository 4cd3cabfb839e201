using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Reactive.Linq;
using DynamicData;
using Inheriteds.Reactive;
using Inheriteds.Reactive.Collections;

namespace AvaloniaTodo;

public sealed record Todo(Guid Id, string Title);

public sealed record Todos(ImmutableList<Todo> Items)
{
    public Todos Adding(string title) => new(Items.Add(new Todo(Guid.NewGuid(), title)));
}

public sealed record Draft(string Text);

/// <summary>What the window binds to. Make it on the UI thread; it ends with the scope.</summary>
public sealed class TodoModel
{
    public TodoModel(InheritedScope scope)
    {
        var todos = scope.Provide(new Todos([]));
        var draft = scope.Provide(new Draft(""));
        var history = scope.TrackHistory(todos);

        todos.ConnectList(state => state.Items, todo => todo.Id).ObserveOn(SynchronizationContext.Current!).Bind(out var items).Subscribe();
        Items = items;
        Text = draft.ToTwoWayBindable(state => state.Text, (_, text) => new Draft(text ?? ""));
        Add = draft.ValueOf(state => !string.IsNullOrWhiteSpace(state.Text)).ToCommand(() => scope.Batch(() =>
        {
            todos.Update(state => state.Adding(draft.Value.Text.Trim()));
            draft.Set(new Draft(""));
        }));
        Finish = Observable.Return(true).ToCommand(todo => todos.Update(state => new Todos(state.Items.Remove((Todo)todo!))));
        Undo = history.CanUndoStream.ToCommand(() => history.Undo());
        Redo = history.CanRedoStream.ToCommand(() => history.Redo());
    }

    public ReadOnlyObservableCollection<Todo> Items { get; }

    public BindableValue<string> Text { get; }

    public StateCommand Add { get; }

    public StateCommand Finish { get; }

    public StateCommand Undo { get; }

    public StateCommand Redo { get; }
}
