using Architecture.Tests.Reading;
using Mono.Cecil;

namespace Architecture.Tests;

/// <summary>Finds where a compiled assembly departs from its stated layers.</summary>
internal static class Design
{
    public static List<string> Faults(string assembly, string[] layers, string[] roots)
    {
        using var module = ModuleDefinition.ReadModule(assembly);
        using var map = new SourceMap(assembly, roots);
        var folders = module.Types.ToDictionary(type => type, map.FoldersOf);
        var unlisted = folders.Values.SelectMany(all => all).Except(layers).Select(folder => $"The folder {folder} is not among the Layers.");
        var upward =
            from type in module.Types
            from used in Uses.Of(type)
            from low in folders[type].Intersect(layers)
            from high in folders[used]
            where Array.IndexOf(layers, high) > Array.IndexOf(layers, low)
            select $"{low}/{type.Name} uses {high}/{used.Name}, which is above it.";
        return [.. unlisted.Concat(upward).Order(StringComparer.Ordinal)];
    }

    /// <summary>The usings that open an internal type, or a namespace that holds nothing public.</summary>
    public static List<string> Internal(string assembly, IEnumerable<string> usings)
    {
        using var module = ModuleDefinition.ReadModule(assembly);
        var hidden = module.Types.GroupBy(type => type.Namespace).Where(types => !types.Any(type => type.IsPublic)).Select(types => types.Key)
            .Concat(module.Types.Where(type => !type.IsPublic).Select(type => type.FullName.Split('`')[0]));

        // Polyfills are internal types in the framework's namespaces.
        return [.. usings.Intersect(hidden).Where(name => name.Split('.')[0] == module.Name.Split('.')[0])];
    }
}
