namespace Inheriteds.Reactive.Blazor;

/// <summary>The nearest provider of a type and key.</summary>
internal sealed class NearestSource<T>(InheritedScope scope, object? key) : Source<T>
    where T : notnull
{
    public override T Value => scope.Get<T>(key);

    protected override IDisposable Subscribe() => scope.Of<T>(key).Subscribe(_ => Signal());
}

/// <summary>The nearest provider of a type and key, where there may be none.</summary>
internal sealed class OptionalSource<T>(InheritedScope scope, object? key) : Source<(bool IsProvided, T Value)>
    where T : notnull
{
    public override (bool IsProvided, T Value) Value => (scope.TryGet<T>(out var value, key), value!);

    protected override IDisposable Subscribe() =>
        scope.MaybeValueOf<T, object?>(static value => value, null, key, ReferenceEqualityComparer.Instance).Subscribe(_ => Signal());
}

/// <summary>A provider that is read through its handle.</summary>
internal sealed class HandleSource<T>(InheritedObjectProvider<T> provider) : Source<T>
{
    public override T Value => provider.Value;

    protected override IDisposable Subscribe() => provider.Subscribe(_ => Signal());
}
