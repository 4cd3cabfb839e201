namespace Inheriteds.Reactive.Benchmarks;

/// <summary>Every case checks its result, so that none can win by leaving work out.</summary>
internal static class Check
{
    public static void That(long actual, long expected)
    {
        if (actual != expected)
        {
            Fail(actual, expected);
        }
    }

    public static void That(bool condition) => That(condition ? 1 : 0, 1);

    private static void Fail(long actual, long expected) => throw new InvalidOperationException($"The case gave {actual}, where {expected} is right.");
}
