using System.Collections.Specialized;
using System.Windows.Input;
using AvaloniaTodo;
using Inheriteds.Reactive;

namespace WinFormsTodo;

internal sealed class TodoForm : Form
{
    public TodoForm(InheritedScope scope)
    {
        // Made here, once the form has given its thread a synchronization context.
        var model = new TodoModel(scope);

        var entry = new TextBox { Width = 200 };
        entry.DataBindings.Add(nameof(entry.Text), model.Text, nameof(model.Text.Value), formattingEnabled: false, DataSourceUpdateMode.OnPropertyChanged);
        var add = ButtonFor("Add", model.Add);
        var finish = ButtonFor("Done", model.Finish);
        model.List.PropertyChanged += (_, _) => finish.CommandParameter = model.List.Selected;

        var bar = new FlowLayoutPanel { Dock = DockStyle.Top, AutoSize = true };
        bar.Controls.AddRange([entry, add, ButtonFor("Rename", model.Rename), finish, ButtonFor("Undo", model.Undo), ButtonFor("Redo", model.Redo)]);
        Controls.AddRange([ListFor(model.List), bar]);
        (Text, ClientSize, AcceptButton) = ("To do", new Size(640, 400), add);
    }

    private static Button ButtonFor(string text, ICommand command) => new() { Text = text, Command = command, AutoSize = true };

    // A ListBox does not watch INotifyCollectionChanged. What it selects while its rows are copied is not written to the store.
    private static ListBox ListFor(BindableList<Todo> list)
    {
        var box = new ListBox { Dock = DockStyle.Fill, DisplayMember = nameof(Todo.Title) };
        box.Items.AddRange([.. list.Items]);
        ((INotifyCollectionChanged)list.Items).CollectionChanged += (_, _) =>
        {
            box.Items.Clear();
            box.Items.AddRange([.. list.Items]);
            box.SelectedItem = list.Selected;
        };
        list.PropertyChanged += (_, _) => box.SelectedItem = list.Selected;
        box.SelectedIndexChanged += (_, _) => list.Selected = (Todo?)box.SelectedItem;
        return box;
    }
}
