using System.Collections.Immutable;
using System.Reactive.Linq;
using Inheriteds.Reactive;

namespace AvaloniaTodo;

public sealed record Todo(Guid Id, string Title);

public sealed record Todos(ImmutableList<Todo> Items)
{
    public Todos Adding(string title) => new(Items.Add(new Todo(Guid.NewGuid(), title)));

    public Todos Renaming(Guid? id, string title) => new(Items.ConvertAll(todo => todo.Id == id ? todo with { Title = title } : todo));
}

public sealed record Draft(string Text);

public sealed record Selection(Guid? Id);

/// <summary>What the window binds to. Make it on the UI thread; it ends with the scope.</summary>
public sealed class TodoModel
{
    public TodoModel(InheritedScope scope)
    {
        var todos = scope.Provide(new Todos([]));
        var draft = scope.Provide(new Draft(""));

        // Apart from the list, so that choosing a row is no step to undo.
        var selection = scope.Provide(new Selection(null));
        var history = scope.TrackHistory(todos);

        var rows = scope.Observe(context => (context.Of(todos).Items, context.Of(selection).Id));
        var hasText = scope.Observe(context => !string.IsNullOrWhiteSpace(context.Of(draft).Text));
        var canRename = scope.Observe(context => context.Of(hasText) && context.Of(todos).Items.Exists(todo => todo.Id == context.Of(selection).Id));

        List = rows.ToBindableList(state => state.Items, todo => todo.Id, state => state.Id, id => selection.Set(new Selection(id)));
        Text = draft.ToTwoWayBindable(state => state.Text, (_, text) => new Draft(text ?? ""));
        Add = hasText.ToCommand(() => UseDraft(title =>
        {
            todos.Update(state => state.Adding(title));
            selection.Set(new Selection(todos.Value.Items[^1].Id));
        }));
        Rename = canRename.ToCommand(() => UseDraft(title => todos.Update(state => state.Renaming(selection.Value.Id, title))));
        Finish = Observable.Return(true).ToCommand(row => todos.Update(state => new Todos(state.Items.RemoveAll(todo => todo.Equals(row)))));
        Undo = history.CanUndoStream.ToCommand(() => history.Undo());
        Redo = history.CanRedoStream.ToCommand(() => history.Redo());

        void UseDraft(Action<string> use) => scope.Batch(() =>
        {
            use(draft.Value.Text.Trim());
            draft.Set(new Draft(""));
        });
    }

    public BindableList<Todo> List { get; }

    public BindableValue<string> Text { get; }

    public StateCommand Add { get; }

    public StateCommand Rename { get; }

    public StateCommand Finish { get; }

    public StateCommand Undo { get; }

    public StateCommand Redo { get; }
}
