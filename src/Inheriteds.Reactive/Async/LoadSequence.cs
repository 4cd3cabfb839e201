namespace Inheriteds.Reactive.Async;

/// <summary>Lets one provider's loads run one at a time.</summary>
internal sealed class LoadSequence
{
    private TaskCompletionSource<bool>? _running;

    /// <summary>Becomes the running load and returns null, or else returns what completes when the running one has ended.</summary>
    public Task? TryBegin() => Interlocked.CompareExchange(ref _running, new(), null)?.Task;

    public void End() => Interlocked.Exchange(ref _running, null)!.SetResult(true);
}
