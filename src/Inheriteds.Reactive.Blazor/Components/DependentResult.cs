namespace Inheriteds.Reactive.Blazor;

/// <summary>A builder's result, boxed so that it may be null and hides no provider of its type.</summary>
internal sealed class DependentResult<T>(T value)
{
    public T Value => value;
}
