namespace Inheriteds.Equality.Wrappers;

/// <summary>An object that lists the values which decide its equality.</summary>
internal interface IListed
{
    IEnumerable<object?> Values { get; }
}
