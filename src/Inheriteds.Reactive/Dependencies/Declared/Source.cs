namespace Inheriteds.Reactive.Dependencies;

/// <summary>One input of a declared dependency, not yet bound to a provider.</summary>
/// <param name="Prepare">Runs before the gate is taken, and returns what makes the port under it.</param>
internal readonly record struct Source(Func<Wiring, Func<Node, Port>> Prepare)
{
    public static Source Of<T>(Func<Wiring, Func<ValueNode<T>>> prepare) => new(wiring =>
    {
        var open = prepare(wiring);
        return target => new Port<T>(open(), target);
    });
}
