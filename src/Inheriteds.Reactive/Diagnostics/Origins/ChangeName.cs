using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Diagnostics;

/// <summary>The name that a thread has given to what it writes. Only a trace looks for it, so a write does nothing to carry it.</summary>
/// <param name="Text">The name.</param>
/// <param name="Giver">The root through which it was given.</param>
/// <param name="Round">What subscribers write in answer has a later round, and does not take the name.</param>
internal sealed record ChangeName(string Text, Store Giver, int Round)
{
    [ThreadStatic]
    private static ChangeName? _around;

    // Given inside a batch, it has to last until that commits.
    [ThreadStatic]
    private static ChangeName? _inside;

    public static ChangeName? Current => InThisRound(_around) ?? InThisRound(_inside);

    public static void Run(string text, Store giver, Action writes)
    {
        var thread = ThreadContext.Current;
        var (outer, name) = (_around, new ChangeName(text, giver, thread.Round.Number));
        if (!thread.HoldsGate)
        {
            _around = name;
        }
        else if (_inside is null)
        {
            _inside = name;
            thread.Defer(static () => _inside = null);
        }

        try
        {
            writes();
        }
        finally
        {
            _around = outer;
        }
    }

    private static ChangeName? InThisRound(ChangeName? name) => name?.Round == ThreadContext.Current.Round.Number ? name : null;
}
