namespace Inheriteds.Reactive.Analyzers.Facts;

/// <summary>A change to an object in place, such as <c>cart.Items.Add(item)</c> or <c>user.Name = name</c>.</summary>
internal sealed class Edit
{
    public static readonly OperationKind[] Kinds =
    [
        OperationKind.SimpleAssignment, OperationKind.CompoundAssignment, OperationKind.CoalesceAssignment,
        OperationKind.Increment, OperationKind.Decrement, OperationKind.Invocation,
    ];

    private static readonly HashSet<string> Mutators =
    [
        "Add", "AddRange", "AddFirst", "AddLast", "TryAdd", "Insert", "InsertRange", "Remove", "RemoveAt", "RemoveAll", "RemoveRange", "RemoveWhere", "RemoveFirst",
        "RemoveLast", "Clear", "Sort", "Reverse", "Push", "Pop", "Enqueue", "Dequeue", "UnionWith", "ExceptWith", "IntersectWith", "SymmetricExceptWith", "Fill",
    ];

    private Edit(List<IOperation> owners, ISymbol? member) => (Owners, Member) = (owners, member);

    /// <summary>The edited object, then what holds it, and so on outwards as far as that is sure.</summary>
    public IReadOnlyList<IOperation> Owners { get; }

    /// <summary>The innermost named member whose value or content changes, if there is one.</summary>
    public ISymbol? Member { get; }

    /// <summary>Null if the operation is no edit, or edits what is meant to be edited.</summary>
    public static Edit? Of(IOperation operation)
    {
        var target = (operation as IAssignmentOperation)?.Target ?? (operation as IIncrementOrDecrementOperation)?.Target;
        var edited = (target ?? operation) switch
        {
            IMemberReferenceOperation member when member.Member.IsStored() => member.Instance,
            IArrayElementReferenceOperation element => element.ArrayReference,
            IInvocationOperation call when target is null && Mutators.Contains(call.TargetMethod.Name) => CollectionOf(call),
            _ => null,
        };
        if (edited.Bare() is not { Type.IsReferenceType: true } start || start is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver })
        {
            return null;
        }

        var owners = Ownership.Of(start).ToList();
        var members = owners.Prepend(target).OfType<IMemberReferenceOperation>().Select(reference => reference.Member);
        return owners.TakeWhile(owner => owner is not IInstanceReferenceOperation && !owner.Type.IsProvider()).Any(owner => owner.Type.Notifies())
            ? null
            : new(owners, members.FirstOrDefault(member => member is not IPropertySymbol { IsIndexer: true }));
    }

    private static IOperation? CollectionOf(IInvocationOperation call) => call.TargetMethod switch
    {
        { IsStatic: true, ContainingType.SpecialType: SpecialType.System_Array } => call.Argument(0),
        var method when method.IsIn("System.Collections.Generic") || method.IsIn("System.Collections.ObjectModel") || method.IsIn("System.Collections") => call.Receiver(),
        _ => null,
    };
}
