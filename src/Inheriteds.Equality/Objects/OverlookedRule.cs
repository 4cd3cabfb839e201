using System.Collections;
using System.Reflection;
using Inheriteds.Equality.Collections;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Modes;
using Inheriteds.Equality.Reflection;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Objects;

/// <summary>
/// Opens a type with a hand-written <c>Equals</c> to the members whose loss a person would mind. Unlike <c>Exact</c>, it leads to a report,
/// so in doubt it is quiet: about caches, locks and callbacks, and about how a library or a collection lays out its data.
/// </summary>
internal sealed class OverlookedRule : NodeRule
{
    private readonly Kind _kind;
    private readonly Rule _own;
    private readonly Rule? _items;
    private readonly Rule? _generated;
    private readonly (FieldInfo Field, string Name, Rule Rule)[] _members;

    private OverlookedRule(object sample, Mode mode)
    {
        var type = sample.GetType();
        var collection = new CollectionType(type);
        (_kind, _own, _generated) = (new(type), LeafRules.Own(type, mode.Traits), (sample as IEqualoneGenerated)?.Members.RuleFor(mode));
        _items = sample is IEnumerable && collection.IsCounted ? CollectionRules.ItemsAlone(collection, mode) : null;
        _members =
        [
            .. from field in ExactRules.FieldsOf(sample)
               where Counts(field, sample is IEnumerable)
               select (field, FieldNames.Of(field), IsShown(field) && !MayBeCache(field) ? (Rule)mode.Members.Any : new HiddenRule(mode.Members, MayBeCache(field))),
        ];
    }

    public static Rule For(object sample, Mode mode) =>
        IsTrusted(sample.GetType()) ? LeafRules.Own(sample.GetType(), mode.Traits) : new OverlookedRule(sample, mode);

    public static bool IsTrusted(Type type) => type.IsDefined(typeof(EqualoneTrustEqualsAttribute), inherit: true);

    // Its own Equals comes last, so that a member is named if one can be.
    public override Node Open(object value) => new(
        _kind,
        [
            .. _members.Select(member => new Part(member.Field.GetValue(value), member.Rule, member.Name)),
            .. new[] { _generated, _items, _own }.OfType<Rule>().Select(rule => new Part(value, rule)),
        ]);

    private static bool Counts(FieldInfo field, bool inCollection) =>
        !typeof(Delegate).IsAssignableFrom(field.FieldType) && !Runtime.Is(field.FieldType, typeof(Lazy<>)) && !field.FieldType.IsPointer
        && (HoldsTypeArgument(field) || (!Origin.IsLibrary(field.DeclaringType!) && (!inCollection || IsShown(field))));

    // The value in an option, a result or a union is the application's, whoever wrote the type around it.
    private static bool HoldsTypeArgument(FieldInfo field) => field.DeclaringType!.IsGenericType
        && Array.Exists(Runtime.FieldsOf(field.DeclaringType.GetGenericTypeDefinition()), open => open.Name == field.Name && open.FieldType.IsGenericParameter);

    private static bool IsShown(FieldInfo field) => field.IsPublic || PropertyOf(field) is not null;

    // A captured constructor parameter is never read-only.
    private static bool MayBeCache(FieldInfo field) =>
        field is { IsPublic: false, IsInitOnly: false } && !FieldNames.IsCaptured(field) && PropertyOf(field) is not { CanWrite: true };

    private static PropertyInfo? PropertyOf(FieldInfo field) => Runtime.Property(field.DeclaringType!, FieldNames.Of(field));

    /// <summary>A field that nobody sets from outside. It counts unless it is a cache that one side has yet to fill, or an object with nothing to compare but its identity.</summary>
    private sealed class HiddenRule(Mode mode, bool mayBeCache) : Rule<object?>
    {
        public override bool Equal(object? a, object? b, ref Budget budget) => IsExcused(a) || IsExcused(b) || mode.Any.Equal(a, b, ref budget);

        public override ulong Hash(object? value, ref Budget budget) => 0;

        public override Node Open(object value) => IsExcused(value) ? Node.Null : mode.Any.Open(value);

        private bool IsExcused(object? value) => value is null or 0 or 0L or 0U or 0UL or false
            ? mayBeCache
            : value is not (ValueType or IEnumerable) && !Authorship.HasOwnEquals(value.GetType());
    }
}
