namespace Inheriteds.Reactive.Analyzers.Facts;

/// <summary>Knows the library's symbols by name, so that the analyzers need no reference to it.</summary>
internal static class Symbols
{
    /// <summary>Whether it is declared by the core or one of its add-ons.</summary>
    public static bool IsOurs(this ISymbol symbol) => symbol.ContainingAssembly?.Name.StartsWith("Inheriteds.Reactive", StringComparison.Ordinal) == true;

    public static bool IsOurs(this ITypeSymbol? type, string name) => type?.Name == name && type.IsOurs();

    public static bool Extends(this ITypeSymbol? type, string name) => type.BaseNamed(name) is not null;

    public static INamedTypeSymbol? BaseNamed(this ITypeSymbol? type, string name)
    {
        while (type is not null && !type.IsOurs(name))
        {
            type = type.BaseType;
        }

        return type as INamedTypeSymbol;
    }

    public static bool IsProvider(this ITypeSymbol? type) => type.Extends("InheritedObjectProvider");

    public static bool IsIn(this ISymbol symbol, string @namespace) => symbol.ContainingNamespace?.ToDisplayString() == @namespace;

    public static bool IsObservable(this ITypeSymbol? type) => type?.Name == "IObservable" && type.IsIn("System");

    public static bool IsRx(this IMethodSymbol method) => method.ContainingType.Name is "Observable" or "ObservableEx" && method.IsIn("System.Reactive.Linq");

    /// <summary>An object that raises change events is meant to be edited, and is watched through them.</summary>
    public static bool Notifies(this ITypeSymbol? type) =>
        type is not null && type.AllInterfaces.Any(face => face.Name is "INotifyPropertyChanged" or "INotifyCollectionChanged");

    /// <summary>Whether a member holds a part of its object's state: it is compared, and is not worked out anew at each read.</summary>
    public static bool IsStored(this ISymbol member) =>
        !member.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "EqualoneIgnoreAttribute")
        && (member is not IPropertySymbol { IsIndexer: false, IsAbstract: false } property
            || property.Locations.All(location => !location.IsInSource)
            || property.SetMethod is not null
            || property.ContainingType.GetMembers().OfType<IFieldSymbol>().Any(field => field.AssociatedSymbol.Is(property)));

    public static bool Is(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);
}
