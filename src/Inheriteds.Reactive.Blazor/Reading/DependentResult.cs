namespace Inheriteds.Reactive.Blazor;

/// <summary>A builder's result, boxed so that it may be null and hides no provider of its type.</summary>
internal sealed class DependentResult<T>(T value)
{
    public T Value => value;

    public static IEqualityComparer<DependentResult<T>> ComparedBy(IEqualityComparer<T> comparer) =>
        EqualityComparer<DependentResult<T>>.Create((left, right) => comparer.Equals(left!.Value, right!.Value));

    public override string ToString() => $"{value}";
}
