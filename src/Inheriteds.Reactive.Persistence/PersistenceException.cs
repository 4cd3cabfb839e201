namespace Inheriteds.Reactive.Persistence;

/// <summary>A value could not be loaded or saved. The message names the place and the cause.</summary>
public sealed class PersistenceException : Exception
{
    internal PersistenceException(string message, Exception? cause)
        : base(message, cause)
    {
    }
}
