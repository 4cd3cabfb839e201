using System.Reflection;

namespace Inheriteds.Equality.Reflection;

/// <summary>Tells whose type it is: the framework's, a library's or the application's.</summary>
internal static class Origin
{
    public static bool IsFramework(Type type) => IsFramework(type.Assembly.FullName ?? "");

    /// <summary>Takes an assembly's full name. On .NET Framework and Mono, the collections are in mscorlib and System.</summary>
    public static bool IsFramework(string assembly) =>
        assembly.StartsWith("System.", StringComparison.Ordinal) || assembly.StartsWith("System,", StringComparison.Ordinal) || assembly.StartsWith("mscorlib,", StringComparison.Ordinal);

    /// <summary>Whether it is the framework's, or was signed by someone other than the application's publisher.</summary>
    public static bool IsLibrary(Type type) =>
        IsFramework(type) || (KeyOf(type.Assembly) is { Length: > 0 } key && !key.AsSpan().SequenceEqual(KeyOf(Assembly.GetEntryAssembly())));

    private static byte[]? KeyOf(Assembly? assembly) => assembly?.GetName().GetPublicKeyToken();
}
