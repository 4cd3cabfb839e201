namespace Architecture.Tests.Fixture;

internal delegate void Callback();

internal enum Level
{
    None,
}

internal interface IContract;

internal static class Tool
{
    public static int Run() => 1;
}

[AttributeUsage(AttributeTargets.Class)]
internal sealed class MarkAttribute : Attribute;

internal sealed class ToolException : Exception;
