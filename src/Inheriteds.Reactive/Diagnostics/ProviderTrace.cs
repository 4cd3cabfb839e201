using Inheriteds.Equality;
using Inheriteds.Reactive.Diagnostics;

namespace Inheriteds.Reactive;

/// <summary>A provider's part in a <see cref="ChangeTrace"/>.</summary>
public sealed class ProviderTrace
{
    internal ProviderTrace()
    {
    }

    /// <summary>The provider's name.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>The name of the scope that owns it.</summary>
    public string ScopeName { get; internal init; } = "";

    /// <summary>Whether a caller wrote it. If not, it followed its sources.</summary>
    public bool WasWritten { get; internal init; }

    /// <summary>Whether it got another value. If not, it was recomputed and its subscribers heard nothing.</summary>
    public bool HasChanged { get; internal init; }

    /// <summary>The type of exception that its dependency threw, if one did. The exception itself goes to the scope's errors.</summary>
    public string? Failure { get; internal init; }

    /// <summary>The names of the providers that it reads and that changed with it.</summary>
    public IReadOnlyList<string> Causes { get; internal init; } = [];

    /// <summary>The first 20 differences from <see cref="Equalone.Diff(object?, object?)"/>, such as <c>Age: 21 -> 22</c>.</summary>
    public IReadOnlyList<string> Differences { get; internal init; } = [];

    /// <summary>What happened to it, and why.</summary>
    public override string ToString() =>
        $"{(WasWritten ? "wrote" : "recomputed")} {Display.Line(Name)} in {Display.Line(ScopeName)}{Display.Sources(Causes)}"
        + (Failure is not null ? $" (threw {Failure})" : HasChanged ? "" : " (unchanged)");
}
