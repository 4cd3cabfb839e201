namespace Inheriteds.Equality.Customizing;

/// <summary>One call to <c>Customize</c>, linked to those before it. A disposed one is skipped, so they may end in any order and on any thread.</summary>
internal sealed class Customization : IDisposable
{
    private static readonly AsyncLocal<Customization?> s_local = new();
    private static Customization? s_global;

    private readonly Customization? _earlier;
    private volatile Func<object?, object?, bool>? _equals;
    private volatile Func<object?, bool>? _isEmpty;

    private Customization(Customization? earlier, Func<object?, object?, bool>? equals, Func<object?, bool>? isEmpty) =>
        (_earlier, _equals, _isEmpty) = (Newest(earlier, static live => (object?)live._equals ?? live._isEmpty), equals, isEmpty);

    public static Func<object?, object?, bool>? CurrentEquals => Current(static live => live._equals);

    public static Func<object?, bool>? CurrentIsEmpty => Current(static live => live._isEmpty);

    public static Customization AddGlobal(Func<object?, object?, bool>? equals, Func<object?, bool>? isEmpty)
    {
        while (true)
        {
            var earlier = Volatile.Read(ref s_global);
            var added = new Customization(earlier, equals, isEmpty);
            if (Interlocked.CompareExchange(ref s_global, added, earlier) == earlier)
            {
                return added;
            }
        }
    }

    public static Customization AddLocal(Func<object?, object?, bool>? equals, Func<object?, bool>? isEmpty) => s_local.Value = new(s_local.Value, equals, isEmpty);

    public void Dispose() => (_equals, _isEmpty) = (null, null);

    private static T? Current<T>(Func<Customization, T?> function)
        where T : class => (Newest(s_local.Value, function) ?? Newest(Volatile.Read(ref s_global), function)) is { } found ? function(found) ?? Current(function) : null;

    private static Customization? Newest(Customization? from, Func<Customization, object?> function)
    {
        while (from is not null && function(from) is null)
        {
            from = from._earlier;
        }

        return from;
    }
}
