global using static Inheriteds.Equality.Tests.Values;

namespace Inheriteds.Equality.Tests;

public sealed record Box(object Value);

[Equalone]
public sealed partial record GeneratedBox(object Value);

public sealed class Listed(params object[] values) : EqualoneObject
{
    protected override IEnumerable<object> Equalones => values;
}

internal static class Values
{
    public static List<object> L(params object[] items) => [.. items];

    public static HashSet<object> Set(params object[] items) => [.. items];

    public static Dictionary<object, object> Map(params (object Key, object Value)[] entries) => entries.ToDictionary();

    public static List<object> Ring(params int[] values)
    {
        var links = Array.ConvertAll(values, value => L(value));
        for (var i = 0; i < links.Length; i++)
        {
            links[i].Add(links[(i + 1) % links.Length]);
        }

        return links[0];
    }

    public static object Nest(object leaf, int depth, Func<object, object> hold) => Enumerable.Range(0, depth).Aggregate(leaf, (inner, _) => hold(inner));

    /// <summary>Puts a value just deeper than recursion goes, so that the loops compare it.</summary>
    public static object Buried(object value) => Nest(value, 97, inner => new Box(inner));

    public static bool Strictly(object a, object b) => EqualoneComparer.Strict<object>().Equals(a, b);

    public static void Alike(object a, object b) => Assert.True(a.Equals(b) && b.Equals(a) && a.GetHashCode() == b.GetHashCode());

    public static void Unlike(object a, object b) => Assert.False(a.Equals(b) || b.Equals(a));
}
