using System.Reactive.Linq;

namespace Inheriteds.Reactive.Tests;

public class AsyncCommandTests : StoreTest
{
    private readonly List<CancellationToken> _tokens = [];

    [Fact]
    public void A_command_on_a_history_reports_to_its_scope()
    {
        var count = App.Provide(0);
        using var command = App.TrackHistory(count).CanUndoStream.ToCommand(Boom<Task>);
        count.Set(1);
        command.Execute(null);
        Assert.IsType<FormatException>(TakeError().Exception);
    }

    [Fact]
    public void Cancel_and_every_disposal_cancel_the_token_which_is_no_error()
    {
        var (on, page) = (App.Provide(true), App.CreateChild());
        var commands = new[] { on.ToCommand(Wait), on.ToCommand(Wait), Observable.Return(true).ToCommand(Wait, scope: page), on.ToCommand(Wait) };
        Array.ForEach(commands, command => command.Execute(null));
        Action[] endings = [commands[0].Cancel, commands[1].Dispose, page.Dispose, on.Dispose];

        for (var i = 0; i < endings.Length; i++)
        {
            Assert.Equal((false, true), (_tokens[i].IsCancellationRequested, commands[i].IsRunning));
            endings[i]();
            Assert.Equal((true, false, i == 0), (_tokens[i].IsCancellationRequested, commands[i].IsRunning, commands[i].CanExecute(null)));
        }
    }

    [Fact]
    public void A_failure_before_the_first_await_goes_to_Errors_too()
    {
        using var command = App.Provide(true).ToCommand(Boom<Task>);
        command.Execute(null);
        Assert.IsType<FormatException>(TakeError().Exception);
        Assert.True(command.CanExecute(null));
    }

    [Fact]
    public void An_async_Action_is_an_async_command()
    {
        var ui = new QueuedContext();
        Action<object> save = async text =>
        {
            await Task.Yield();
            throw new FormatException((string)text);
        };
        using var command = App.Provide(true).ToCommand(save, UiThread.Any);

        Assert.True(ui.Run(() =>
        {
            command.Execute("Full");
            return command.IsRunning;
        }));
        ui.Drain();
        Assert.Equal(("Full", false), (TakeError().Exception.Message, command.IsRunning));
    }

    [Fact]
    public async Task Without_a_scope_a_failure_goes_to_the_global_one()
    {
        var failure = new FormatException();
        var reported = InheritedScope.Global.Errors.WhenMatches(error => error.Exception == failure, TestContext.Current.CancellationToken);
        Observable.Return(true).ToCommand(() => Task.FromException(failure)).Execute(null);
        Assert.Equal(ErrorStage.Subscriber, (await reported).Stage);
    }

    private Task Wait(CancellationToken token)
    {
        _tokens.Add(token);
        var end = new TaskCompletionSource();
        token.Register(() => end.SetCanceled(token));
        return end.Task;
    }
}
