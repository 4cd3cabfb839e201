namespace Inheriteds.Reactive.Redis;

/// <summary>Something went wrong with a value that is shared through Redis. The message names its key and the cause.</summary>
public class SharedStateException : Exception
{
    internal SharedStateException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
