using System.Windows;
using AvaloniaTodo;
using Inheriteds.Reactive;

namespace WpfTodo;

public sealed class TodoApp : Application
{
    // Here the dispatcher is running, so the model's bindings find the UI thread.
    protected override void OnStartup(StartupEventArgs e)
    {
        base.OnStartup(e);
        new TodoWindow { DataContext = new TodoModel(InheritedScope.Global) }.Show();
    }

    [STAThread]
    private static int Main() => new TodoApp().Run();
}
