using System.Collections;
using System.Collections.Specialized;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Modes;
using Inheriteds.Equality.Reflection;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Collections;

/// <summary>Decides whether a type compares as a collection, and as what kind.</summary>
internal static class CollectionRules
{
    public static Rule? For(object sample, Mode mode)
    {
        var type = sample.GetType();
        if (sample is not IEnumerable && !(type.IsValueType && CollectionType.IsFramework(type)))
        {
            return null;
        }

        // A query would run, and a name-value collection lists its keys but not its values.
        if (sample is IQueryable or NameObjectCollectionBase)
        {
            return OpaqueRule.Instance;
        }

        var collection = new CollectionType(type);
        var isOpen = CollectionType.IsFramework(type)
            || (Runtime.CanReflect && !Runtime.Lineage(type).Any(level => !CollectionType.IsFramework(level) && Authorship.DeclaresEquals(level)));
        return isOpen && (sample is IEnumerable || collection.IsMemory) ? CollectionFactory.Create(collection, ShapeOf(collection, mode, [.. CollectionState.Fields(collection, mode)]), mode.Items) : null;
    }

    /// <summary>Compares a collection by its items, whatever its fields hold and its <c>Equals</c> says.</summary>
    public static Rule? ItemsAlone(CollectionType collection, Mode mode) => CollectionFactory.Create(collection, ShapeOf(collection, mode, []), mode.Items);

    private static CollectionShape ShapeOf(CollectionType collection, Mode mode, StateMember[] fields)
    {
        var (type, storage, isMap, strict) = (collection.Type, collection.Storage, collection.IsMap, mode.Has(Traits.Strict));
        var keyed = isMap || collection.IsSet;
        var ordered = !mode.Has(Traits.Unordered) && (!keyed || (strict && !collection.IsHashed));
        var family = isMap ? Kind.Map : ordered ? Kind.Sequence : Kind.Bag;
        var form = CollectionState.Form(collection, mode);
        return new()
        {
            Kind = fields.Length > 0 ? new(type) : mode.KindOf(type, form is null ? family : new(family.Name, form.Name)),
            State = [.. form is null ? [] : new[] { form }, .. fields, .. strict && keyed ? CollectionState.Comparers(collection) : []],
            Storage = storage,
            Ordered = ordered,
            IsMap = isMap,
            Counted = collection.IsCounted,
            Unset = storage is Storage.ImmutableArray or Storage.ArraySegment ? DefaultOf(type) : null,
        };
    }

    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "A struct of which a boxed value exists needs no constructor.")]
    private static object DefaultOf(Type type) => RuntimeHelpers.GetUninitializedObject(type);
}
