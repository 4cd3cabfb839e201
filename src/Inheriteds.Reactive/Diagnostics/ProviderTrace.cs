using Inheriteds.Reactive.Diagnostics;

namespace Inheriteds.Reactive;

/// <summary>A provider's part in a <see cref="ChangeTrace"/>.</summary>
public sealed class ProviderTrace
{
    internal ProviderTrace()
    {
    }

    /// <summary>The provider's name.</summary>
    public required string Name { get; init; }

    /// <summary>The name of the scope that owns it.</summary>
    public required string ScopeName { get; init; }

    /// <summary>Whether a caller wrote it. If not, it followed its sources.</summary>
    public required bool WasWritten { get; init; }

    /// <summary>The names of the providers that it reads and that changed with it.</summary>
    public required IReadOnlyList<string> Causes { get; init; }

    /// <summary>The first 20 differences from <see cref="Equalone.Diff(object?, object?)"/>, such as <c>Age: 21 -> 22</c>.</summary>
    public required IReadOnlyList<string> Differences { get; init; }

    /// <summary>What happened to it, and why.</summary>
    public override string ToString() =>
        $"{(WasWritten ? "wrote" : "recomputed")} {Display.Line(Name)} in {Display.Line(ScopeName)}{Display.Sources(Causes)}";
}
