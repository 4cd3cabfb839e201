using Avalonia;
using Avalonia.Controls;
using Avalonia.Data;
using Avalonia.Headless;
using Avalonia.Themes.Fluent;
using Avalonia.Threading;

[assembly: AvaloniaTestApplication(typeof(Inheriteds.Reactive.Xaml.Tests.ControlTest))]

namespace Inheriteds.Reactive.Xaml.Tests;

/// <summary>Gives each test a root and a window of real controls, and fails it for any error that it did not take.</summary>
public abstract class ControlTest : IDisposable
{
    private readonly StackPanel _panel = new();
    private readonly List<Exception> _errors = [];

    protected ControlTest()
    {
        App.Errors.Subscribe(error => _errors.Add(error.Exception));
        Window = new Window { Content = _panel };
        Window.Show();
    }

    protected InheritedScope App { get; } = new();

    protected Window Window { get; }

    public static AppBuilder BuildAvaloniaApp() => AppBuilder.Configure<Application>()
        .UseHeadless(new AvaloniaHeadlessPlatformOptions())
        .AfterSetup(builder => builder.Instance.Styles.Add(new FluentTheme()));

    public void Dispose()
    {
        App.Dispose();
        Assert.Empty(_errors);
        GC.SuppressFinalize(this);
    }

    /// <summary>Writes from another thread, and leaves what that posts waiting.</summary>
    protected static void Elsewhere(Action write)
    {
        var thread = new Thread(() => write());
        thread.Start();
        thread.Join();
    }

    protected TControl Show<TControl>(object model, params (AvaloniaProperty Property, string Path)[] bindings)
        where TControl : Control, new()
    {
        var control = new TControl { DataContext = model };
        Array.ForEach(bindings, binding => control.Bind(binding.Property, new ReflectionBinding(binding.Path)));
        _panel.Children.Add(control);
        Dispatcher.UIThread.RunJobs();
        return control;
    }

    protected TextBox Box(BindableValue<string> value) => Show<TextBox>(value, (TextBox.TextProperty, "Value"));

    protected TextBlock Label(BindableValue<string> value) => Show<TextBlock>(value, (TextBlock.TextProperty, "Value"));

    protected Button ButtonFor(StateCommand command) => Show<Button>(command, (Button.CommandProperty, "."));

    protected Exception TakeError()
    {
        var error = Assert.Single(_errors);
        _errors.Clear();
        return error;
    }
}
