using System.Diagnostics.CodeAnalysis;

namespace Inheriteds.Reactive;

/// <summary>
/// Commands with an async action. Such a command is disabled while the action runs, and its failure goes to the
/// <see cref="InheritedScope.Errors"/> of the stream's scope, or of <see cref="InheritedScope.Global"/> if the stream is not the store's.
/// </summary>
/// <remarks>
/// A task is a type parameter here so that only a lambda which gives one is taken for async, and not one that only throws. A lambda whose one
/// argument could be either the command parameter or the token gets the parameter: those overloads win by having no optional argument.
/// </remarks>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their required parameters.")]
[SuppressMessage("ApiDesign", "RS0027", Justification = "The overloads differ in their required parameters.")]
public static class AsyncCommands
{
    /// <summary>A command that is enabled while the stream's latest value is true and its action is not running.</summary>
    public static StateCommand ToCommand<TTask>(this IObservable<bool> canExecute, Func<TTask> execute, UiThread? thread = null)
        where TTask : Task
    {
        ArgumentNullException.ThrowIfNull(execute);
        return canExecute.ToCommand((_, _) => execute(), thread);
    }

    /// <summary>A command whose async action gets the command parameter.</summary>
    public static StateCommand ToCommand<TTask>(this IObservable<bool> canExecute, Func<object?, TTask> execute)
        where TTask : Task =>
        canExecute.ToCommand(execute, thread: null);

    /// <summary>A command whose async action gets the command parameter, and whose events are raised on the given thread.</summary>
    public static StateCommand ToCommand<TTask>(this IObservable<bool> canExecute, Func<object?, TTask> execute, UiThread? thread)
        where TTask : Task
    {
        ArgumentNullException.ThrowIfNull(execute);
        return canExecute.ToCommand((parameter, _) => execute(parameter), thread);
    }

    /// <summary>A command whose async action gets a token.</summary>
    /// <inheritdoc cref="ToCommand(IObservable{bool}, Func{object, CancellationToken, Task}, UiThread, InheritedScope)" path="/param"/>
    public static StateCommand ToCommand<TTask>(this IObservable<bool> canExecute, Func<CancellationToken, TTask> execute, UiThread? thread = null, InheritedScope? scope = null)
        where TTask : Task
    {
        ArgumentNullException.ThrowIfNull(execute);
        return canExecute.ToCommand((_, token) => execute(token), thread, scope);
    }

    /// <summary>A command whose async action gets the command parameter and a token.</summary>
    /// <param name="canExecute">Enables the command.</param>
    /// <param name="execute">The action. Its token is cancelled by <see cref="StateCommand.Cancel"/>, and when the command or the stream's provider is disposed.</param>
    /// <param name="thread">Where events are raised. The default is <see cref="UiThread.Current"/>.</param>
    /// <param name="scope">Gets the errors, and ends the command when it is disposed. The default is the stream's own scope.</param>
    public static StateCommand ToCommand(
        this IObservable<bool> canExecute, Func<object?, CancellationToken, Task> execute, UiThread? thread = null, InheritedScope? scope = null)
    {
        ArgumentNullException.ThrowIfNull(execute);
        return new StateCommand(canExecute, (command, parameter) => command.Start(token => execute(parameter, token)), thread, scope);
    }
}
