using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace Inheriteds.Reactive.Diagnostics;

/// <summary>Finds the application's nearest method on the stack.</summary>
internal static class Callers
{
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A frame whose metadata was trimmed is passed over.")]
    public static string? Find()
    {
        foreach (var frame in new StackTrace(fNeedFileInfo: true).GetFrames())
        {
            if (frame.GetMethod() is { DeclaringType: { } type } method && !Plumbing.Declares(type))
            {
                // The compiler puts lambdas and async bodies in nested types, and their method's name in angle brackets.
                var name = method.Name;
                for (; type.Name.StartsWith('<') && type.DeclaringType is { } outer; type = outer)
                {
                    name = name.StartsWith('<') ? name : type.Name;
                }

                var place = frame.GetFileName() is { } file ? $" ({Path.GetFileName(file)}:{frame.GetFileLineNumber()})" : "";
                return $"{type.Name.Split('`')[0]}.{name.TrimStart('<').Split('>')[0]}{place}";
            }
        }

        return null;
    }
}
