using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Inheriteds.Reactive.Blazor;

/// <summary>A member or an item of an immutable object: how to read it, and how to copy the object with another.</summary>
[RequiresUnreferencedCode("It reads and sets members by reflection.")]
internal sealed class PathStep
{
    private const string SetItem = "SetItem";
    private const BindingFlags Unwrapped = BindingFlags.DoNotWrapExceptions;

    private static readonly MethodInfo ShallowCopy = typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!;

    public PathStep(MemberInfo member) => Member = member;

    /// <param name="getter">The indexer, or null for an array.</param>
    /// <param name="index">The item's index or key.</param>
    [DynamicDependency(SetItem, typeof(ImmutableArray<>))]
    [DynamicDependency(SetItem, typeof(ImmutableList<>))]
    [DynamicDependency(SetItem, typeof(IImmutableList<>))]
    [DynamicDependency(SetItem, typeof(ImmutableDictionary<,>))]
    [DynamicDependency(SetItem, typeof(ImmutableSortedDictionary<,>))]
    [DynamicDependency(SetItem, typeof(IImmutableDictionary<,>))]
    public PathStep(MethodInfo? getter, object? index) => (Member, Index, IsItem) = (getter, index, true);

    public MemberInfo? Member { get; }

    public object? Index { get; }

    public bool IsItem { get; }

    public bool IsSettable => Member switch
    {
        PropertyInfo property => property.CanWrite,
        MethodInfo getter => SetterOf(getter) is not null || getter.DeclaringType is { IsInterface: true },
        _ => true,
    };

    public object? Get(object owner) => Member switch
    {
        PropertyInfo property => property.GetValue(owner, Unwrapped, null, null, null),
        FieldInfo field => field.GetValue(owner),
        MethodInfo getter => getter.Invoke(owner, Unwrapped, null, [Index], null),
        _ => ((Array)owner).GetValue((int)Index!),
    };

    public object With(object owner, object? value)
    {
        if (Member is MethodInfo getter && owner is not Array)
        {
            var setter = SetterOf(getter) ?? owner.GetType().GetMethod(SetItem) ?? throw new InvalidOperationException(
                $"An item of a {owner.GetType().Name} cannot be changed in a copy. Use an immutable collection or an array, or pass Field a function that updates it.");
            return setter.Invoke(owner, Unwrapped, null, [Index, value], null)!;
        }

        // A record is copied as `with` does it, so that its own copy constructor runs.
        var copy = (owner.GetType().GetMethod("<Clone>$") ?? ShallowCopy).Invoke(owner, Unwrapped, null, null, null)!;
        switch (Member)
        {
            case PropertyInfo property:
                property.SetValue(copy, value, Unwrapped, null, null, null);
                break;
            case FieldInfo field:
                field.SetValue(copy, value);
                break;
            default:
                ((Array)copy).SetValue(value, (int)Index!);
                break;
        }

        return copy;
    }

    private static MethodInfo? SetterOf(MethodInfo getter) => getter.DeclaringType!.GetMethod(SetItem);
}
