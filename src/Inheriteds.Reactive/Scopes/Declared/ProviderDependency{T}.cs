using Inheriteds.Reactive.Dependents;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

/// <summary>
/// A rule that updates a provider of <typeparamref name="T"/> when its sources change. Make one with <see cref="ProviderDependency"/>.
/// It holds no state, so providers may share it.
/// </summary>
public sealed class ProviderDependency<T>
{
    internal ProviderDependency(Func<Wiring, Func<Node, Reducer<T>>> prepare) => Prepare = prepare;

    /// <summary>Runs before the gate is taken, and returns what links a node to the sources under it.</summary>
    internal Func<Wiring, Func<Node, Reducer<T>>> Prepare { get; }
}
