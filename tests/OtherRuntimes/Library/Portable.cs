using Inheriteds.Reactive;

namespace Library;

/// <summary>Compiled against the .NET Standard build, and run with whichever build the app picks.</summary>
public static class Portable
{
    public static InheritedScopeOptions SharedOptions() => new() { IsShared = true };
}
