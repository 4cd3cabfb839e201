using Inheriteds.Reactive.Diagnostics;

namespace Inheriteds.Reactive;

/// <summary>One change: who made it, what was written, and what followed. It holds only text, so it keeps no state alive.</summary>
public sealed class ChangeTrace
{
    internal ChangeTrace()
    {
    }

    /// <summary>Counts from one for each subscriber. A gap means that delivery fell behind and skipped changes.</summary>
    public long Number { get; internal init; }

    /// <summary>The name that <see cref="ScopeDiagnostics.Named"/> gave it, if any.</summary>
    public string? Name { get; internal init; }

    /// <summary>The method that made the write or the batch, with its file and line if known. Null if no caller wrote.</summary>
    public string? Caller { get; internal init; }

    /// <summary>The providers that were written, then those that were recomputed, in order.</summary>
    public IReadOnlyList<ProviderTrace> Providers { get; internal init; } = [];

    /// <summary>A heading, and indented lines for the providers and their differences.</summary>
    public override string ToString() => string.Join('\n', Providers
        .SelectMany(provider => provider.Differences.Select(difference => $"    {difference}").Prepend($"  {provider}"))
        .Prepend($"change {Number}" + (Name is null ? "" : $" \"{Display.Line(Name)}\"") + (Caller is null ? "" : $" by {Display.Line(Caller)}")));
}
