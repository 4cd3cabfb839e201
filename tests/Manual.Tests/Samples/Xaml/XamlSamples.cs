using Avalonia.Controls;
using Avalonia.Headless.XUnit;
using Avalonia.LogicalTree;
using Avalonia.Threading;
using Inheriteds.Reactive;

namespace Manual.Tests.Samples.Xaml;

public class XamlSamples
{
    private readonly ProfileWindow _window;

    public XamlSamples()
    {
        #region xaml-window
        var scope = new InheritedScope();
        var window = new ProfileWindow { DataContext = new ProfileModel(scope.Provide(new User("Ada"))) };
        window.Closed += (_, _) => scope.Dispose();
        window.Show();
        #endregion

        (_window, Scope) = (window, scope);
    }

    private InheritedScope Scope { get; }

    [AvaloniaFact]
    public void Typing_changes_the_greeting_and_clearing_disables_the_button()
    {
        Find<TextBox>().Text = "Grace";
        Assert.Equal("Hello, Grace", Find<TextBlock>().Text);

        Find<Button>().Command!.Execute(null);
        Assert.Equal(("", false), (Find<TextBox>().Text, Find<Button>().IsEffectivelyEnabled));
    }

    [AvaloniaFact]
    public void A_refused_edit_stays_on_show_with_its_error()
    {
        var tooLong = new string('a', 21);

        Find<TextBox>().Text = tooLong;

        Assert.Equal((tooLong, "Ada"), (Find<TextBox>().Text, Scope.Get<User>().Name));
        Assert.Equal(["Use 20 letters at most."], DataValidationErrors.GetErrors(Find<TextBox>())!);
    }

    [AvaloniaFact]
    public async Task A_write_from_another_thread_reaches_the_window()
    {
        await Task.Run(() => Scope.Update<User>(_ => new User("Edsger")));

        Assert.Equal("Hello, Edsger", Find<TextBlock>().Text);
    }

    [AvaloniaFact]
    public void The_list_keeps_its_selection_when_the_row_is_edited()
    {
        var inbox = Scope.Provide(new Inbox([new(1, "Hi"), new(2, "Lunch")], OpenId: 1));
        _window.Content = new InboxList { DataContext = new InboxModel(inbox) };

        Find<ListBox>().SelectedIndex = 1;
        inbox.Update(state => state with { Mails = state.Mails.SetItem(1, new(2, "Dinner")) });

        Assert.Equal((new Mail(2, "Dinner"), 2), (Find<ListBox>().SelectedItem, inbox.Value.OpenId));
    }

    [AvaloniaFact]
    public async Task Sending_runs_until_the_post_has_ended()
    {
        var (text, posted) = (Scope.Provide("Hi"), new TaskCompletionSource());
        var send = new SendModel(text, (_, _) => posted.Task).Send;

        send.Execute(null);
        Assert.True(send.IsRunning);
        posted.SetResult();

        Assert.Equal("", await text.WhenMatches(draft => draft != "Hi"));
    }

    private T Find<T>()
    {
        Dispatcher.UIThread.RunJobs();
        return _window.GetLogicalDescendants().OfType<T>().First();
    }
}
