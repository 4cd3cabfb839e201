using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

// Reading what may have no value for the present state.
public partial class DependencyContext
{
    /// <summary>
    /// Why an expression has no value for the present state, or null if it has one. Unlike the other reads, this does not hold the reader back.
    /// </summary>
    /// <param name="source">A provider, or one of the store's streams.</param>
    public Exception? FailureOf<T>(IObservable<T> source)
    {
        var node = Sources.Observable(source, hasInitial: false, default!);
        _tracker.Read(node, readsAbsence: true);
        return node.Failure?.Exception;
    }

    /// <summary>
    /// A load's result. While that load is under way or has failed, this expression is held back: as the input of
    /// <c>ProvideAsync</c>, it makes its own provider load meanwhile, and fail with the same error.
    /// </summary>
    public T Loaded<T>(InheritedObjectProvider<AsyncValue<T>> provider) => ResultOf(Of(provider));

    /// <summary>The result of the nearest <see cref="AsyncValue{T}"/>, as <see cref="Loaded{T}(InheritedObjectProvider{AsyncValue{T}})"/> gives it.</summary>
    /// <exception cref="ProviderNotFoundException">Nothing is provided.</exception>
    public T Loaded<T>(object? key = null) => ResultOf(Of<AsyncValue<T>>(key));

    /// <summary>The result in one of the store's streams, such as a query's entry, as <see cref="Loaded{T}(InheritedObjectProvider{AsyncValue{T}})"/> gives it.</summary>
    public T Loaded<T>(IObservable<AsyncValue<T>> stream) => ResultOf(Of(stream));

    private T ResultOf<T>(AsyncValue<T> state)
    {
        if (state.IsLoading || state.Error is not null)
        {
            _tracker.HoldBack(LoadWait.For(state, TypeNames.Of(typeof(AsyncValue<T>))));
        }

        return state.Value!;
    }
}
