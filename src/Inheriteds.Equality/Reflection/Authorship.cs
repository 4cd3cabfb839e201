using System.Reflection;
using System.Runtime.CompilerServices;

namespace Inheriteds.Equality.Reflection;

/// <summary>Tells who wrote a type's equality: nobody, the compiler or a person.</summary>
internal static class Authorship
{
    public static bool HasOwnEquals(Type type) => Runtime.Lineage(type).Any(DeclaresEquals);

    /// <summary>False if a person wrote <c>Equals</c> and left the hash to <see cref="object"/> or to the compiler, which know nothing of it.</summary>
    public static bool HashFitsEquals(Type type) =>
        !HasOwnEquals(type) || (Runtime.Lineage(type).Any(level => HashOf(level) is not null) && !Runtime.Lineage(type).Any(LeavesHashToCompiler));

    public static bool DeclaresEquals(Type level) =>
        Runtime.DeclaredMethod(level, nameof(Equals), typeof(object)) is not null
        || (Runtime.InterfacesOf(level).Any(face => Runtime.Is(face, typeof(IEquatable<>)) && face.GenericTypeArguments[0] == level));

    public static bool PersonWroteEquals(Type level) => DeclaresEquals(level) && !CompilerWroteEquals(level);

    /// <summary>Whether this level is a record whose typed <c>Equals</c>, the only one that a person may write, is the compiler's.</summary>
    public static bool CompilerWroteEquals(Type level) => IsCompilers(Runtime.DeclaredMethod(level, nameof(Equals), level));

    /// <summary>Whether this is a record on which trimming, or an old compiler, left no sign of who wrote what.</summary>
    public static bool IsUnmarkedRecord(Type type) =>
        Runtime.DeclaredMethod(type, "PrintMembers", typeof(System.Text.StringBuilder)) is not null
        && Runtime.DeclaredMethod(type, nameof(Equals), typeof(object)) is { } equals && !IsCompilers(equals);

    /// <summary>The level's <c>GetHashCode</c>, if a person wrote one.</summary>
    public static MethodInfo? HandWrittenHash(Type level) => HashOf(level) is { IsAbstract: false } hash && !IsCompilers(hash) ? hash : null;

    private static bool LeavesHashToCompiler(Type level) => IsCompilers(HashOf(level)) && !CompilerWroteEquals(level);

    private static MethodInfo? HashOf(Type level) => Runtime.DeclaredMethod(level, nameof(GetHashCode));

    private static bool IsCompilers(MethodInfo? method) => method?.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false) == true;
}
