using Avalonia;
using Avalonia.Controls.ApplicationLifetimes;
using Avalonia.Themes.Fluent;
using Inheriteds.Reactive;

namespace AvaloniaTodo;

public sealed class TodoApp : Application
{
    public override void Initialize() => Styles.Add(new FluentTheme());

    public override void OnFrameworkInitializationCompleted()
    {
        if (ApplicationLifetime is IClassicDesktopStyleApplicationLifetime desktop)
        {
            desktop.MainWindow = new TodoWindow { DataContext = new TodoModel(InheritedScope.Global) };
        }
    }

    [STAThread]
    private static int Main(string[] args) => AppBuilder.Configure<TodoApp>().UsePlatformDetect().WithInterFont().StartWithClassicDesktopLifetime(args);
}
