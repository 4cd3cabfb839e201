namespace Inheriteds.Reactive;

/// <summary>A provider depends, through others or directly, on itself.</summary>
public sealed class DependencyCycleException : InvalidOperationException
{
    internal DependencyCycleException(string[] path)
        : base($"These providers depend on each other in a cycle: {Describe(path)}. " +
               "Remove one of the dependencies, or move what they share into a provider that they all depend on.") =>
        Path = path;

    /// <summary>The providers' names. Each depends on the next, and the last is the first again.</summary>
    public IReadOnlyList<string> Path { get; }

    private static string Describe(string[] path) =>
        string.Join(" -> ", path.Length <= 40 ? path : [.. path.Take(20), $"({path.Length - 40} more)", .. path.TakeLast(20)]);
}
