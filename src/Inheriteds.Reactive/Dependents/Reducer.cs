namespace Inheriteds.Reactive.Dependents;

/// <summary>One declared dependency at work in one provider.</summary>
internal abstract class Reducer<T>(InputEdge[] edges)
{
    public InputEdge[] Inputs { get; } = edges;

    /// <summary>The provider's next dependency.</summary>
    public Reducer<T>? Next { get; set; }

    /// <summary>It has inputs that the provider has not yet been updated with.</summary>
    public bool IsPending { get; set; }

    /// <summary>It was left pending by its provider's last run, for want of an input.</summary>
    public bool WasLeftPending { get; set; }

    public bool HasAllInputs
    {
        get
        {
            foreach (var input in Inputs)
            {
                if (!input.Source.HasValue || input.Source.Failure is not null)
                {
                    return false;
                }
            }

            return true;
        }
    }

    /// <summary>Whether its inputs equal those that it had earlier.</summary>
    public bool StillHas(ReadOnlySpan<object?> earlier)
    {
        for (var i = 0; i < Inputs.Length; i++)
        {
            if (!Inputs[i].Source.LooksLike(earlier[i]))
            {
                return false;
            }
        }

        return true;
    }

    public abstract T Apply(T current);
}

/// <summary>
/// <c>CombineLatest</c> emits once for each source that moves, and all but its last emission mix old inputs with new.
/// So its output is only recorded here, and the update function runs later, when every source has settled.
/// </summary>
internal sealed class Reducer<T, TInputs> : Reducer<T>, IObserver<TInputs>
{
    private readonly Func<T, TInputs, T> _update;
    private TInputs _latest = default!;

    public Reducer(InputEdge[] edges, IObservable<TInputs> inputs, Func<T, TInputs, T> update)
        : base(edges)
    {
        _update = update;
        inputs.Subscribe(this);
    }

    public override T Apply(T current) => _update(current, _latest);

    public void OnNext(TInputs value)
    {
        _latest = value;
        IsPending = true;
    }

    public void OnError(Exception error) => throw new InvalidOperationException("An input never fails.", error);

    public void OnCompleted() => throw new InvalidOperationException("An input never completes.");
}
