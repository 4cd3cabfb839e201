namespace Inheriteds.Reactive.Analyzers.Facts;

/// <summary>Follows an object outwards to what holds it: through members, elements and locals, and never through a copy of it.</summary>
internal static class Ownership
{
    private static readonly HashSet<string> Pickers =
        ["First", "FirstOrDefault", "Last", "LastOrDefault", "Single", "SingleOrDefault", "ElementAt", "Find", "FindLast", "GetValueOrDefault", "MinBy", "MaxBy"];

    private static readonly HashSet<string> KeepsElements =
        ["Where", "OrderBy", "OrderByDescending", "ThenBy", "ThenByDescending", "Skip", "Take", "Distinct", "OfType", "ToList", "ToArray"];

    public static IEnumerable<IOperation> Of(IOperation start)
    {
        // How the last step was taken. A copy of a list shares its elements, and a copy made by "with" shares the members that it does not set.
        var (isElement, member) = (false, default(ISymbol));
        for (var value = start; value is not null; value = value.Bare())
        {
            yield return value;
            (value, isElement, member) = value switch
            {
                ILocalReferenceOperation local when Variables.Around(local).CollectionOf(local) is { } collection => (collection, true, null),
                ILocalReferenceOperation local => (Variables.Around(local).ValueOf(local), isElement, member),
                IPropertyReferenceOperation { Property.IsIndexer: true } indexer => (indexer.Instance, true, null),
                IArrayElementReferenceOperation element => (element.ArrayReference, true, null),
                IMemberReferenceOperation reference when reference.Member.IsStored() => (reference.Instance, false, reference.Member),
                IWithOperation with when member is not null && Shares(with, member) => (with.Operand, false, member),
                IInvocationOperation call when (Pickers.Contains(call.TargetMethod.Name) || (isElement && KeepsElements.Contains(call.TargetMethod.Name))) && IsOnCollection(call) =>
                    (call.Receiver(), true, null),
                _ => default((IOperation?, bool, ISymbol?)),
            };
        }
    }

    private static bool IsOnCollection(IInvocationOperation call) =>
        call.TargetMethod.IsIn("System.Linq") || call.TargetMethod.IsIn("System.Collections.Generic") || call.TargetMethod.IsIn("System.Collections.Immutable");

    private static bool Shares(IWithOperation with, ISymbol member) =>
        !Variables.Around(with).IsAssigned(member)
        && !with.Initializer.Initializers.Any(initializer => (initializer as IAssignmentOperation)?.Target.Named().Is(member) == true)
        && with.Type is INamedTypeSymbol type
        && type.InstanceConstructors.All(constructor => constructor.IsImplicitlyDeclared || constructor.Parameters.Length != 1 || !constructor.Parameters[0].Type.Is(type));
}
