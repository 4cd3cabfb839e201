using System.Runtime.CompilerServices;

namespace Inheriteds.Equality.Rules;

/// <summary>
/// How far recursion may go. A cycle or deep nesting exceeds the depth, and heavy sharing the steps, so ordinary values need no record of what was visited.
/// Once it has given up, every answer is void and every <see cref="Enter"/> fails, which unwinds the recursion.
/// </summary>
internal struct Budget
{
    private const int MaxDepth = 96;
    private const long BaseSteps = 1 << 22;

    // A value that is merely large earns the steps that it needs.
    private const long StepsPerItemOfWidest = 128;

    private long _steps;
    private int _depth;
    private int _widest;

    public bool GaveUp { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Enter() => (++_depth <= MaxDepth && ++_steps <= BaseSteps) || EnterLarge();

    public void Leave() => _depth--;

    /// <summary>Enters and leaves at once: one more try at the same level.</summary>
    public bool Step()
    {
        var allowed = Enter();
        Leave();
        return allowed;
    }

    public void Spend(int items)
    {
        _steps += items;
        _widest = Math.Max(_widest, items);
    }

    private bool EnterLarge()
    {
        if (_depth > MaxDepth || _steps > BaseSteps + (StepsPerItemOfWidest * _widest))
        {
            GaveUp = true;
            _steps = long.MaxValue / 2;
        }

        return !GaveUp;
    }
}
