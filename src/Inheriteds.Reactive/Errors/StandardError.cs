namespace Inheriteds.Reactive.Errors;

/// <summary>The last resort, for an error that nobody observes, or that could go round for ever if it were sent to the observers.</summary>
internal sealed class StandardError : IErrorSink
{
    public static StandardError Sink { get; } = new();

    /// <summary>Never throws, though <paramref name="describe"/> runs a user's <c>ToString</c> and the console may be closed.</summary>
    public static void Write(Exception exception, Func<string> describe) =>
        _ = TryWrite(describe) || TryWrite(() => $"{exception.GetType()}, which could not be printed.");

    public void Report(Exception exception, ErrorStage stage) => Write(exception, () => $"{stage} error: {exception}");

    private static bool TryWrite(Func<string> describe)
    {
        try
        {
            Console.Error.WriteLine($"Inheriteds.Reactive, not observed on Errors: {describe()}");
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }
}
