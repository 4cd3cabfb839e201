namespace Inheriteds.Reactive.Persistence;

/// <summary>Why stored bytes give no value.</summary>
internal enum Fault
{
    /// <summary>They are not JSON, or are over a limit.</summary>
    Damaged,

    /// <summary>They do not fit this app's types. Another version of the app may well read them.</summary>
    Misfit,

    /// <summary>Their format or schema is newer than this app's.</summary>
    Newer,
}

/// <summary>The bytes or the value are at fault, and not the machine, so trying again is of no use.</summary>
internal sealed class UnusableException(Fault fault, string message, Exception? cause = null) : Exception(message, cause)
{
    public Fault Fault { get; } = fault;

    /// <summary>False for a lack of memory, however it was wrapped, which says nothing about the data.</summary>
    public static bool IsLasting(Exception failure) => failure.GetBaseException() is not OutOfMemoryException;
}
