using Inheriteds.Reactive.Dependents;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Scopes;

/// <summary>One input of a declared dependency, not yet bound to a provider.</summary>
/// <param name="Prepare">Runs before the gate is taken, and returns what makes the input under it.</param>
internal readonly record struct Source(Func<Wiring, Func<Node, InputEdge>> Prepare)
{
    public static Source Of<T>(Func<Wiring, Func<ValueNode<T>>> prepare) => new(wiring =>
    {
        var open = prepare(wiring);
        return target => new InputEdge<T>(open(), target);
    });
}
