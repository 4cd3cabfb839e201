using Inheriteds.Equality.Generator.Checks;
using Inheriteds.Equality.Generator.Reading;

namespace Inheriteds.Equality.Generator.Writing;

/// <summary>Turns a type's stored members into the steps of its walk.</summary>
internal sealed class MemberWriter(Compilation compilation, List<Diagnostic> problems)
{
    // .NET Framework has no ReferenceEqualityComparer.
    private const string ByReference = Symbols.Runtime + ".EqualoneComparer.Create<object>(object.ReferenceEquals, global::System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode)";

    public List<string> Steps { get; } = [];

    /// <summary>The fields that hold custom comparers.</summary>
    public List<string> Comparers { get; } = [];

    /// <summary>The calls that have Native AOT compile typed comparisons of the members' collections.</summary>
    public SortedSet<string> Preparations { get; } = new(StringComparer.Ordinal);

    public void Add(StoredMember stored)
    {
        var (member, type) = (stored.Symbol, stored.Type);
        var attributes = stored.Declarers.SelectMany(Symbols.OurAttributes).ToLookup(attribute => attribute.AttributeClass!.Name);
        var (unordered, shallow) = (attributes.Contains("EqualoneUnorderedAttribute"), attributes.Contains("EqualoneShallowAttribute"));
        if (attributes.Count > (unordered && shallow ? 2 : 1))
        {
            problems.Add(Problems.BadAttribute, member, member.Name, "keep just one (only unordered and shallow go together)");
        }
        else if (attributes.Contains("EqualoneIgnoreAttribute"))
        {
            return;
        }
        else if (!stored.IsReachable)
        {
            problems.Add(Problems.Unreachable, member, member.Name.TrimStart('<').Split('>')[0]);
        }
        else if (attributes.Contains("EqualoneReferenceAttribute"))
        {
            Require(type.IsReferenceType, member, "a value type has no reference, so remove [EqualoneReference]");
            AddCustomStep(member, "object", ByReference);
        }
        else if (attributes["EqualoneComparerAttribute"].FirstOrDefault() is { } custom)
        {
            AddCustomStep(member, type.FullName(), ComparerOf(custom, member, type));
        }
        else
        {
            Require(!unordered || MayBeCollection(type), member, "it is not a collection, so remove [EqualoneUnordered]");
            AddStep(member, "", unordered || shallow ? $", unordered: {(unordered ? "true" : "false")}, shallow: {(shallow ? "true" : "false")}" : "");
            Prepare(type);
        }
    }

    private static bool MayBeCollection(ITypeSymbol type) => type.SpecialType != SpecialType.System_String
        && (type.TypeKind is TypeKind.Interface or TypeKind.TypeParameter or TypeKind.Dynamic
            || type.Name is "Object" or "Nullable" or "Memory" or "ReadOnlyMemory"
            || type.AllInterfaces.Any(face => face.SpecialType == SpecialType.System_Collections_IEnumerable));

    private void AddCustomStep(ISymbol member, string type, string comparer)
    {
        var holder = $"Comparer{Comparers.Count}";
        Comparers.Add($"public static readonly global::System.Collections.Generic.IEqualityComparer<{type}> {holder} = {comparer};");
        AddStep(member, $"<{type}>", $", EqualoneState.{holder}");
    }

    private void AddStep(ISymbol member, string typeArguments, string rest)
    {
        var face = (member as IPropertySymbol)?.ExplicitInterfaceImplementations.FirstOrDefault();
        var name = (face ?? member).Name;
        var cast = member is IFieldSymbol { Type.TypeKind: TypeKind.Dynamic } or IPropertySymbol { Type.TypeKind: TypeKind.Dynamic } ? "(object)" : "";
        Steps.Add($"walk.Member{typeArguments}(\"{name}\", {Read("a")}, {Read("b")}{rest})");

        string Read(string value) => face is null ? $"{cast}{value}.@{name}" : $"{cast}(({face.ContainingType.FullName()}){value}).@{name}";
    }

    private string ComparerOf(AttributeData attribute, ISymbol member, ITypeSymbol valueType)
    {
        var arguments = attribute.ConstructorArguments;
        var holder = arguments.FirstOrDefault().Value as INamedTypeSymbol;
        var name = arguments.ElementAtOrDefault(1).Value as string;
        var comparerType = name is null
            ? holder is { IsAbstract: false } && holder.InstanceConstructors.Any(constructor => constructor.Parameters.IsEmpty && IsAccessible(constructor)) ? holder : null
            : holder?.GetMembers(name).Where(found => found.IsStatic && IsAccessible(found)).Select(found => (found as IFieldSymbol)?.Type ?? (found as IPropertySymbol)?.Type).FirstOrDefault();
        var wanted = compilation.GetTypeByMetadataName("System.Collections.Generic.IEqualityComparer`1")!.Construct(valueType);
        Require(
            comparerType is not null && compilation.HasImplicitConversion(comparerType, wanted),
            member,
            $"name an IEqualityComparer<{valueType.ToDisplayString()}> with an accessible parameterless constructor, or an accessible static field or property that gives one");
        return name is null ? $"new {holder?.FullName()}()" : $"{holder?.FullName()}.@{name}";

        bool IsAccessible(ISymbol symbol) => compilation.IsSymbolAccessibleWithin(symbol, member.ContainingType);
    }

    private void Prepare(ITypeSymbol type)
    {
        if (type.TypeKind is TypeKind.Class or TypeKind.Struct or TypeKind.Array && type.ItemType() is { } item)
        {
            var items = item is INamedTypeSymbol { Name: "KeyValuePair", Arity: 2 } pair && type.Name.Contains("Dictionary") ? [.. pair.TypeArguments] : new[] { item };
            Preparations.Add($"{Symbols.Runtime}.EqualoneMembers.Prepare<{type.FullName()}, {string.Join(", ", items.Select(Symbols.FullName))}>();");
        }
    }

    private void Require(bool condition, ISymbol member, string remedy)
    {
        if (!condition)
        {
            problems.Add(Problems.BadAttribute, member, member.Name, remedy);
        }
    }
}
