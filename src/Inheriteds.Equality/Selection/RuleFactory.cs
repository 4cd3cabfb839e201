using System.Collections;
using Inheriteds.Equality.Collections;
using Inheriteds.Equality.Json;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Members;
using Inheriteds.Equality.Modes;
using Inheriteds.Equality.Objects;
using Inheriteds.Equality.Reflection;
using Inheriteds.Equality.Rules;
using Inheriteds.Equality.Wrappers;

namespace Inheriteds.Equality.Selection;

/// <summary>
/// Decides how a runtime type compares. The order of the questions is the order of precedence.
/// A cheap test stands before each family of rules, so that a process which compares only records never compiles the others, nor loads their assemblies.
/// </summary>
internal static class RuleFactory
{
    public static Rule Create(object sample, Mode mode)
    {
        var type = sample.GetType();
        var isFramework = Origin.IsFramework(type);
        return (isFramework || type.IsEnum || sample is Uri ? LeafRules.For(type, mode.Traits) : null)
            ?? (mode.Has(Traits.Strict) && Events.AreRaisedBy(sample) ? OpaqueRule.Instance : null)
            ?? SelfDescribed(sample, mode)
            ?? (!mode.Has(Traits.Closed) && (isFramework || sample is IEnumerable) ? Container(sample, mode) : null)
            ?? (mode.Has(Traits.Closed | Traits.Shallow) ? LeafRules.Own(type, mode.Traits) : null)
            ?? (isFramework || type.Name[0] == '<' ? TupleRules.For(type, mode) : null)
            ?? (mode.Has(Traits.Stored) ? PastOwnEquals(sample, mode) : null)
            ?? RecordRules.For(sample, mode)
            ?? LeafRules.Own(type, mode.Traits);
    }

    private static Rule? Container(object sample, Mode mode) =>
        (sample.GetType().Namespace is "System.Text.Json" or "System.Text.Json.Nodes" ? JsonRule.For(sample, mode) : null) ?? CollectionRules.For(sample, mode);

    private static Rule? PastOwnEquals(object sample, Mode mode) =>
        !ExactRules.MayOverlook(sample) ? null : mode.Has(Traits.Strict) ? ExactRules.For(sample, mode) : OverlookedRule.For(sample, mode);

    private static Rule? SelfDescribed(object sample, Mode mode) => sample switch
    {
        IWrapper => new WrapperRule(mode),
        IListed => new ListedRule(sample.GetType(), mode),
        IEqualoneGenerated { Members: var members } when members.Type == sample.GetType() => members.RuleFor(mode),
        _ when sample.GetType().IsDefined(typeof(EqualoneAttribute), inherit: false) => throw NotGenerated(sample.GetType()),
        _ => null,
    };

    private static InvalidOperationException NotGenerated(Type type)
    {
        var error = new InvalidOperationException(
            $"{type.Name} is marked [Equalone], but the generator did not run on {type.Assembly.GetName().Name}, so its == and its members' attributes have no effect. "
            + "Reference the Inheriteds.Equality package from that project, or the Inheriteds.Equality.Generator project with OutputItemType=\"Analyzer\".");
        _ = OwnErrors.Mark(error);
        return error;
    }
}
