namespace Inheriteds;

internal static class TypeShims
{
    extension(Type type)
    {
        /// <summary>An array of one rank that may start at any index is named <c>T[*]</c>.</summary>
        public bool IsSZArray => type.IsArray && type.Name.EndsWith("[]", StringComparison.Ordinal);

        /// <summary>Before .NET 8, reflection shows a function pointer as an <see cref="IntPtr"/>, or on Mono as a class of this name.</summary>
        public bool IsFunctionPointer => type.Name == "MonoFNPtrFakeClass";
    }
}
