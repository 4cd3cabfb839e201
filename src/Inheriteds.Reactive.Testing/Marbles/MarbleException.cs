namespace Inheriteds.Reactive.Testing;

/// <summary>A stream did not match its diagram. The message shows the expected diagram over the actual one.</summary>
public sealed class MarbleException : Exception
{
    internal MarbleException(string message, Exception? streamError)
        : base(message, streamError)
    {
    }
}
