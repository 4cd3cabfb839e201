using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Async;

/// <summary>Lets one provider's loads, or all that use one resource, run one at a time.</summary>
internal sealed class LoadSequence
{
    private static readonly ConditionalWeakTable<object, LoadSequence> ByResource = new();

    private TaskCompletionSource<bool>? _running;

    public static LoadSequence Of(object resource) => ByResource.GetValue(resource, static _ => new());

    /// <summary>Becomes the running load and returns null, or else returns what completes when the running one has ended.</summary>
    public Task? TryBegin() => Interlocked.CompareExchange(ref _running, new(), null)?.Task;

    public void End() => Interlocked.Exchange(ref _running, null)!.SetResult(true);
}
