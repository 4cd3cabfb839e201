namespace Inheriteds.Equality;

/// <summary>Decides how a runtime type compares. The order of the questions is the order of precedence.</summary>
internal static class RuleFactory
{
    public static Rule Create(object sample, Mode mode)
    {
        var type = sample.GetType();
        return LeafRules.For(type, mode)
            ?? SelfDescribed(sample, mode)
            ?? (mode.Has(Traits.Closed) ? null : JsonRule.For(sample, mode) ?? CollectionRules.For(sample, mode))
            ?? (mode.Has(Traits.Closed | Traits.Shallow) ? LeafRules.Own(type, mode) : null)
            ?? TupleRules.For(type, mode)
            ?? (mode.Has(Traits.Stored) && ExactRules.MayOverlook(sample) ? PastOwnEquals(sample, mode) : null)
            ?? RecordRules.For(sample, mode)
            ?? LeafRules.Own(type, mode);
    }

    private static Rule PastOwnEquals(object sample, Mode mode) => mode.Has(Traits.Strict) ? ExactRules.For(sample, mode) : OverlookedRule.For(sample, mode);

    private static Rule? SelfDescribed(object sample, Mode mode) => sample switch
    {
        IWrapper => new WrapperRule(mode),
        EqualoneObject => new EqualoneObjectRule(sample.GetType(), mode),
        IEqualoneGenerated { Members: var members } when members.Type == sample.GetType() => members.RuleFor(mode),
        _ when sample.GetType().IsDefined(typeof(EqualoneAttribute), inherit: false) => throw NotGenerated(sample.GetType()),
        _ => null,
    };

    private static InvalidOperationException NotGenerated(Type type) => new(
        $"{type.Name} is marked [Equalone], but the generator did not run on {type.Assembly.GetName().Name}, so its == and its members' attributes have no effect. "
        + "Reference the Inheriteds.Equality package from that project, or the Inheriteds.Equality.Generator project with OutputItemType=\"Analyzer\".");
}
