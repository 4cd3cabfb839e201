namespace Inheriteds.Reactive.Blazor;

/// <summary>The results that one part of a component has read, to tell later whether any has changed.</summary>
internal sealed class Checks
{
    // Child content and handlers read between renders, without limit. Past this many, any signal counts as a change.
    private const int MostLateReads = 4096;

    private readonly List<Check> _checks = [];
    private int _lateReads;

    public void Add<T, TValue>(Source<T> source, Func<T, TValue> selector, IEqualityComparer<TValue> comparer, TValue seen, bool isLate)
    {
        if (!isLate || ++_lateReads <= MostLateReads)
        {
            _checks.Add(new Check<T, TValue>(source, selector, comparer, seen));
        }
    }

    public bool IsStale() => _lateReads > MostLateReads || _checks.Exists(static check => check.HasChanged(accept: false));

    /// <summary>Takes the present results as seen.</summary>
    public void Accept() => _checks.ForEach(static check => check.HasChanged(accept: true));

    public void Clear()
    {
        _checks.Clear();
        _lateReads = 0;
    }

    private abstract class Check
    {
        public abstract bool HasChanged(bool accept);
    }

    private sealed class Check<T, TValue>(Source<T> source, Func<T, TValue> selector, IEqualityComparer<TValue> comparer, TValue seen) : Check
    {
        public override bool HasChanged(bool accept)
        {
            try
            {
                var now = selector(source.Value);
                seen = accept ? now : seen;
                return !comparer.Equals(seen, now);
            }
            catch (Exception)
            {
                // A selector that now throws has changed. It runs again where it was read, and is reported there.
                return true;
            }
        }
    }
}
