using System.Runtime.CompilerServices;

namespace Inheriteds.Equality.Rules;

/// <summary>
/// Tells the exceptions that the caller must see, those of an <c>Equals</c> or a comparer, from those that came of looking into a value.
/// A strict comparison answers the latter with "different". Marking happens in exception filters, so it costs nothing until one is thrown.
/// </summary>
internal static class OwnErrors
{
    private static readonly ConditionalWeakTable<Exception, Exception> s_marked = [];

    /// <summary>Always false, so that the exception goes on its way.</summary>
    public static bool Mark(Exception error)
    {
        s_marked.GetValue(error, static marked => marked);
        return false;
    }

    public static bool Contains(Exception error) => s_marked.TryGetValue(error, out _);
}
