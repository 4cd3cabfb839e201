namespace Inheriteds;

internal static class RuntimeFeature
{
    /// <summary>Every runtime that cannot emit code says so here. .NET Framework has no such property, and always can.</summary>
    public static bool IsDynamicCodeSupported { get; } =
        typeof(object).Assembly.GetType("System.Runtime.CompilerServices.RuntimeFeature")?.GetProperty(nameof(IsDynamicCodeSupported))?.GetValue(null) is not false;
}
