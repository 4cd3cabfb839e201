using Inheriteds.Reactive.Diagnostics;

namespace Inheriteds.Reactive;

/// <summary>One change: who made it, what was written, and what followed. It holds only text, so it keeps no state alive.</summary>
public sealed class ChangeTrace
{
    internal ChangeTrace()
    {
    }

    /// <summary>Counts from one for each subscriber. A gap means that delivery fell behind and skipped changes.</summary>
    public required long Number { get; init; }

    /// <summary>The method that made the write or the batch, with its file and line if known. Null if no caller wrote.</summary>
    public required string? Caller { get; init; }

    /// <summary>The providers whose values changed: those written, then those recomputed, in order.</summary>
    public required IReadOnlyList<ProviderTrace> Providers { get; init; }

    /// <summary>A heading, and indented lines for the providers and their differences.</summary>
    public override string ToString() => string.Join('\n', Providers
        .SelectMany(provider => provider.Differences.Select(difference => $"    {difference}").Prepend($"  {provider}"))
        .Prepend(Caller is null ? $"change {Number}" : $"change {Number} by {Display.Line(Caller)}"));
}
