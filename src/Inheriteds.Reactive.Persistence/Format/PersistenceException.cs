namespace Inheriteds.Reactive.Persistence;

/// <summary>A value could not be loaded or saved. The message names the place and the cause.</summary>
public sealed class PersistenceException : Exception
{
    internal PersistenceException(string message, Exception? cause)
        : base(message, cause)
    {
    }

    /// <summary>Whether the data has a newer format or schema than this app reads. Nothing is wrong with such data, so do not replace it.</summary>
    public bool IsFromNewerVersion => InnerException is UnusableException { Fault: Fault.Newer };
}
