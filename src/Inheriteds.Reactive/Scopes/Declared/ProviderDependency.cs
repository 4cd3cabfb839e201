using System.Reactive.Linq;
using System.Runtime.CompilerServices;
using Inheriteds.Reactive.Dependents;
using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

/// <summary>
/// Declares how a provider follows other things. The update function takes the provider's value and the sources' latest, and
/// returns the new value. It must be pure. It runs once when the provider is added, then once in each change that moves a source.
/// </summary>
/// <remarks>
/// Types are looked up from the provider's scope; its own type means the one above it. Providers and the library's <c>Of</c>,
/// <c>ValueOf</c> and <c>Watch</c> streams change together with it. Any other observable enters as changes of its own, and
/// holds the dependency back until it has emitted.
/// </remarks>
public static class ProviderDependency
{
    /// <summary>Depends on one provider, looked up by type.</summary>
    public static ProviderDependency<T> On<T, TA>(Func<T, TA, T> update)
        where TA : notnull =>
        Create(ByType<TA>(), update);

    /// <summary>Depends on two providers, looked up by type.</summary>
    public static ProviderDependency<T> On<T, TA, TB>(Func<T, TA, TB, T> update)
        where TA : notnull
        where TB : notnull =>
        Create(ByType<TA>(), ByType<TB>(), update);

    /// <summary>Depends on three providers, looked up by type.</summary>
    public static ProviderDependency<T> On<T, TA, TB, TC>(Func<T, TA, TB, TC, T> update)
        where TA : notnull
        where TB : notnull
        where TC : notnull =>
        Create(ByType<TA>(), ByType<TB>(), ByType<TC>(), update);

    /// <summary>Depends on four providers, looked up by type.</summary>
    public static ProviderDependency<T> On<T, TA, TB, TC, TD>(Func<T, TA, TB, TC, TD, T> update)
        where TA : notnull
        where TB : notnull
        where TC : notnull
        where TD : notnull =>
        Create(ByType<TA>(), ByType<TB>(), ByType<TC>(), ByType<TD>(), update);

    /// <summary>Depends on one provider or observable.</summary>
    public static ProviderDependency<T> On<T, TA>(IObservable<TA> a, Func<T, TA, T> update) =>
        Create(From(a), update);

    /// <summary>Depends on two providers or observables.</summary>
    public static ProviderDependency<T> On<T, TA, TB>(IObservable<TA> a, IObservable<TB> b, Func<T, TA, TB, T> update) =>
        Create(From(a), From(b), update);

    /// <summary>Depends on three providers or observables.</summary>
    public static ProviderDependency<T> On<T, TA, TB, TC>(
        IObservable<TA> a, IObservable<TB> b, IObservable<TC> c, Func<T, TA, TB, TC, T> update) =>
        Create(From(a), From(b), From(c), update);

    /// <summary>Depends on four providers or observables.</summary>
    public static ProviderDependency<T> On<T, TA, TB, TC, TD>(
        IObservable<TA> a, IObservable<TB> b, IObservable<TC> c, IObservable<TD> d, Func<T, TA, TB, TC, TD, T> update) =>
        Create(From(a), From(b), From(c), From(d), update);

    /// <summary>Depends on whatever an expression reads. <paramref name="update"/> runs only when the expression's result changes.</summary>
    public static ProviderDependency<T> On<T, TResult>(Func<DependencyContext, TResult> dependency, Func<T, TResult, T> update)
    {
        ArgumentNullException.ThrowIfNull(dependency);
        return Create(Source.Of(wiring => wiring.Expression(dependency)), update);
    }

    private static Source ByType<TA>() => Source.Of(wiring => wiring.ByType<TA>());

    private static Source From<TA>(IObservable<TA> source, [CallerArgumentExpression(nameof(source))] string name = "")
    {
        ArgumentNullException.ThrowIfNull(source, name);
        return Source.Of(wiring => wiring.Observable(source));
    }

    private static ProviderDependency<T> Create<T, TA>(Source a, Func<T, TA, T> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        return Compose([a], edges => (InputEdge<TA>)edges[0], update);
    }

    private static ProviderDependency<T> Create<T, TA, TB>(Source a, Source b, Func<T, TA, TB, T> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        return Compose<T, (TA, TB)>(
            [a, b],
            edges => Observable.CombineLatest((InputEdge<TA>)edges[0], (InputEdge<TB>)edges[1], static (a, b) => (a, b)),
            (current, inputs) => update(current, inputs.Item1, inputs.Item2));
    }

    private static ProviderDependency<T> Create<T, TA, TB, TC>(Source a, Source b, Source c, Func<T, TA, TB, TC, T> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        return Compose<T, (TA, TB, TC)>(
            [a, b, c],
            edges => Observable.CombineLatest((InputEdge<TA>)edges[0], (InputEdge<TB>)edges[1], (InputEdge<TC>)edges[2], static (a, b, c) => (a, b, c)),
            (current, inputs) => update(current, inputs.Item1, inputs.Item2, inputs.Item3));
    }

    private static ProviderDependency<T> Create<T, TA, TB, TC, TD>(Source a, Source b, Source c, Source d, Func<T, TA, TB, TC, TD, T> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        return Compose<T, (TA, TB, TC, TD)>(
            [a, b, c, d],
            edges => Observable.CombineLatest((InputEdge<TA>)edges[0], (InputEdge<TB>)edges[1], (InputEdge<TC>)edges[2], (InputEdge<TD>)edges[3], static (a, b, c, d) => (a, b, c, d)),
            (current, inputs) => update(current, inputs.Item1, inputs.Item2, inputs.Item3, inputs.Item4));
    }

    private static ProviderDependency<T> Compose<T, TInputs>(Source[] sources, Func<InputEdge[], IObservable<TInputs>> combine, Func<T, TInputs, T> update) =>
        new(wiring =>
        {
            var openers = Array.ConvertAll(sources, source => source.Prepare(wiring));
            return target =>
            {
                var edges = Array.ConvertAll(openers, open => open(target));
                return new Reducer<T, TInputs>(edges, combine(edges), update);
            };
        });
}
