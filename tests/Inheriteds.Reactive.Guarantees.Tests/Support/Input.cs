namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>A source, in the form that a declared dependency takes and in the form that an expression does.</summary>
public sealed record Input(IObservable<int> Stream, Func<DependencyContext, int> Read)
{
    public static implicit operator Input(InheritedObjectProvider<int> provider) => new(provider, context => context.Of(provider));

    public static Input LookedUp(InheritedScope scope) => new(scope.Of<int>(), context => context.Of<int>());

    public static Input Outside(IObservable<int> source) => new(source, context => context.Latest(source, 0));
}
