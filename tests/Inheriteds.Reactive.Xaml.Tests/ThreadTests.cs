using Avalonia;
using Avalonia.Controls;
using Avalonia.Headless.XUnit;
using Avalonia.Threading;

namespace Inheriteds.Reactive.Xaml.Tests;

public class ThreadTests : ControlTest
{
    [AvaloniaFact]
    public void A_write_on_the_UI_thread_shows_at_once_under_another_context_instance()
    {
        var name = App.Provide("Ada");
        var (label, made) = (Label(name.ToBindable()), SynchronizationContext.Current);
        (bool, string) seen = default;
        Dispatcher.UIThread.Post(() => seen = (name.Set("Eve") && SynchronizationContext.Current != made, label.Text), DispatcherPriority.Input);
        Dispatcher.UIThread.RunJobs();
        Assert.Equal((true, "Eve"), seen);
    }

    [AvaloniaFact]
    public void A_write_on_the_UI_thread_does_not_wait_behind_one_from_elsewhere()
    {
        var name = App.Provide("Ada");
        var label = Label(name.ToBindable());
        Elsewhere(() => name.Set("Bob"));
        Assert.Equal("Ada", label.Text);
        name.Set("Eve");
        Assert.Equal("Eve", label.Text);
    }

    [AvaloniaFact]
    public void A_modal_dialog_that_a_listener_opens_has_live_bindings()
    {
        var (isAsking, answer) = (App.Provide(false), App.Provide(""));
        string shown = null;
        App.Listen(context => context.Of(isAsking), _ => ShowModal(), UiThread.Current, notifyOnInit: false);

        isAsking.Set(true);
        Dispatcher.UIThread.RunJobs();
        Assert.Equal("You said yes", shown);

        // It does not return until the user is done, and runs the dispatcher meanwhile, as WPF's ShowDialog does.
        void ShowModal()
        {
            var (box, label) = (Box(answer.ToTwoWayBindable()), Label(answer.ValueOf(text => $"You said {text}").ToBindable()));
            Dispatcher.UIThread.Post(() => box.Text = "yes");
            Dispatcher.UIThread.RunJobs();
            shown = label.Text;
        }
    }

    [AvaloniaFact]
    public void An_async_command_disables_its_button_and_shows_progress_until_it_fails()
    {
        var (saved, runs) = (new TaskCompletionSource(), 0);
        var save = App.Provide(true).ToCommand(async () =>
        {
            runs++;
            await saved.Task;
        });
        var (button, progress) = (ButtonFor(save), Show<ProgressBar>(save, (Visual.IsVisibleProperty, "IsRunning")));

        save.Execute(null);
        save.Execute(null);
        Assert.Equal((1, false, true), (runs, button.IsEffectivelyEnabled, progress.IsVisible));

        Elsewhere(() => saved.SetException(new IOException()));
        Dispatcher.UIThread.RunJobs();
        Assert.Equal((true, false), (button.IsEffectivelyEnabled, progress.IsVisible));
        Assert.IsType<IOException>(TakeError());
    }
}
