using System.Reactive.Linq;
using Inheriteds.Reactive.Collections;

namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>Builds one formula in each <see cref="Kind"/>, so that a promise is tested once for all of them.</summary>
internal static class Dependents
{
    public static Dependent Follow(this InheritedScope scope, Kind kind, Input input, Func<int, int> formula = null) =>
        scope.Follow(kind, input, new Input(Observable.Return(0), _ => 0), (x, _) => formula?.Invoke(x) ?? x);

    public static Dependent Follow(this InheritedScope scope, Kind kind, Input a, Input b, Func<int, int, int> formula)
    {
        var key = Guid.NewGuid();
        return kind switch
        {
            Kind.Declared => Direct(scope.ProvideData(0, Declare<int>((_, result) => result))),
            Kind.Tracked => Direct(scope.Compute(Expression)),
            Kind.LookedUp => Direct(scope.Derive(Expression, new() { Key = key })).HeardThrough(scope.Of<int>(key), x => x),
            Kind.Async => Loaded(scope.ProvideAsync(Expression, (x, _) => Task.FromResult(x), new() { Key = key })),
            Kind.Collection => Keyed(scope.ProvideCollection(
                (Row row) => row.Id, options: Declare<CollectionSnapshot<Row, int>>((rows, result) => rows.AddOrUpdate(new Row(0, result))))),
            _ => Listed(scope.Compute(context => new[] { new Row(0, Expression(context)) })),
        };

        int Expression(DependencyContext context) => formula(a.Read(context), b.Read(context));

        ProviderOptions<T> Declare<T>(Func<T, int, T> store) => new()
        {
            Key = key,
            Dependencies = [ProviderDependency.On(a.Stream, b.Stream, (T state, int x, int y) => store(state, formula(x, y)))],
        };
    }

    private static Dependent Direct(InheritedObjectProvider<int> number) =>
        Dependent.Of(number, x => x).HeardThrough(number, x => x);

    private static Dependent Loaded(AsyncProvider<int> number) =>
        Dependent.Of(number, state => state.Value).HeardThrough(number.ValueOf(state => state.Value), x => x);

    private static Dependent Keyed(CollectionProvider<Row, int> rows) =>
        Dependent.Of(rows, all => all.Lookup(0).Value.Number).HeardThrough(rows.Connect(), changes => changes.Single().Current.Number);

    private static Dependent Listed(InheritedObjectProvider<Row[]> rows) =>
        Dependent.Of(rows, all => all[0].Number).HeardThrough(rows.ConnectList(all => all, row => row.Id), changes => changes.Single().Item.Current.Number);

    private sealed record Row(int Id, int Number);
}
