using Avalonia;
using Avalonia.Controls;
using Avalonia.Headless;
using Avalonia.Headless.XUnit;
using Avalonia.Threading;
using Avalonia.VisualTree;
using Inheriteds.Reactive;

[assembly: AvaloniaTestApplication(typeof(AvaloniaTodo.Tests.TodoWindowTests))]

namespace AvaloniaTodo.Tests;

public class TodoWindowTests
{
    public static AppBuilder BuildAvaloniaApp() => AppBuilder.Configure<TodoApp>().UseHeadless(new AvaloniaHeadlessPlatformOptions());

    [AvaloniaFact]
    public void Typing_updates_the_store_and_adding_can_be_undone()
    {
        using var scope = new InheritedScope();
        var window = Open(scope);
        var (entry, add) = (window.FindControl<TextBox>("Entry"), window.FindControl<Button>("AddButton"));
        Assert.False(add.IsEffectivelyEnabled);

        entry.Focus();
        window.KeyTextInput("Milk");
        Dispatcher.UIThread.RunJobs();
        Assert.Equal(("Milk", true), (scope.Get<Draft>().Text, add.IsEffectivelyEnabled));

        add.Command.Execute(null);
        Assert.Equal(["Milk"], Titles(window));
        Assert.Equal("", entry.Text);

        window.FindControl<Button>("UndoButton").Command.Execute(null);
        Assert.Empty(Titles(window));
    }

    [AvaloniaFact]
    public async Task A_write_from_a_background_thread_updates_the_window()
    {
        using var scope = new InheritedScope();
        var window = Open(scope);
        await Task.Run(() => scope.Update<Todos>(todos => todos.Adding("Bread")) && scope.Update<Draft>(_ => new Draft("Jam")));
        Assert.Equal(["Bread"], Titles(window));
        Assert.Equal("Jam", window.FindControl<TextBox>("Entry").Text);
    }

    [AvaloniaFact]
    public void The_selection_follows_its_row_through_adding_renaming_and_undo()
    {
        using var scope = new InheritedScope();
        var window = Open(scope);
        var list = window.FindControl<ListBox>("List");

        Assert.Equal("Milk", Press("AddButton", "Milk"));
        Assert.Equal("Tea", Press("AddButton", "Tea"));
        list.SelectedIndex = 0;
        Assert.Equal("Oat milk", Press("RenameButton", "Oat milk"));
        Assert.Equal("Milk", Press("UndoButton"));
        Assert.Equal("Milk", Press("UndoButton"));
        Assert.Null(Press("UndoButton"));
        Assert.Equal("Milk", Press("RedoButton"));

        string Press(string button, string text = "")
        {
            window.FindControl<TextBox>("Entry").Text = text;
            window.FindControl<Button>(button).Command.Execute(null);
            return ((Todo)list.SelectedItem)?.Title;
        }
    }

    private static TodoWindow Open(InheritedScope scope)
    {
        var window = new TodoWindow { DataContext = new TodoModel(scope) };
        window.Show();
        Dispatcher.UIThread.RunJobs();
        return window;
    }

    private static string[] Titles(Window window)
    {
        Dispatcher.UIThread.RunJobs();
        window.UpdateLayout();
        return [.. window.FindControl<ListBox>("List").GetVisualDescendants().OfType<TextBlock>().Where(text => text.IsEffectivelyVisible).Select(text => text.Text).Except(["Done"])];
    }
}
