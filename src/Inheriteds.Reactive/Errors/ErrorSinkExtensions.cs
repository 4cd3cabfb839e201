namespace Inheriteds.Reactive.Errors;

internal static class ErrorSinkExtensions
{
    /// <summary>Runs a user's code, and reports what it throws.</summary>
    public static void Guard(this IErrorSink errors, Action work, ErrorStage stage) =>
        errors.Guard(static work => work(), work, stage);

    /// <inheritdoc cref="Guard"/>
    public static void Guard<TState>(this IErrorSink errors, Action<TState> work, TState state, ErrorStage stage)
    {
        try
        {
            work(state);
        }
        catch (Exception exception)
        {
            errors.Report(exception, stage);
        }
    }
}
