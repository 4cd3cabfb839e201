using System.Collections.Specialized;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Inheriteds.Reactive.Dependents;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

/// <summary>
/// What an expression reads through. Whatever it reads, apart from <see cref="Get"/> and <see cref="Find"/>, it depends on until
/// its next run, and every value is already up to date. The context works only while the expression runs.
/// </summary>
[SuppressMessage("ApiDesign", "RS0027", Justification = "An observable is refused as a key, so no call that worked binds differently.")]
public partial class DependencyContext
{
    private readonly Tracker _tracker;
    private readonly IExpressionOwner _owner;

    internal DependencyContext(Tracker tracker, IExpressionOwner owner) => (_tracker, _owner) = (tracker, owner);

    private ReadSources Sources => _tracker.IsRunning ? new ReadSources(_tracker, _owner) : throw UsedLate();

    /// <summary>The nearest <typeparamref name="T"/>. If its provider goes away, the expression keeps its last result and waits.</summary>
    /// <exception cref="ProviderNotFoundException">Nothing is provided.</exception>
    public T Of<T>(object? key = null)
        where T : notnull =>
        Whole(Sources.ByType<T>(key));

    /// <summary>A provider's value, whatever scope or root it is in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of<T>(InheritedObjectProvider<T> provider) =>
        provider?.TypedNode is { } node && _tracker.TryReadAsBefore(node) ? node.Staged : OfAny(provider!);

    /// <summary>
    /// The value of one of the store's streams, such as <c>Observe</c> or a collection's <c>ItemOf</c>. Any other observable holds the
    /// expression back until it emits; <see cref="Latest{T}(IObservable{T}, T)"/> takes an initial value instead.
    /// </summary>
    public T Of<T>(IObservable<T> stream) => Whole(Sources.Observable(stream, hasInitial: false, default!));

    /// <summary>A family's member. It is made if nobody uses it yet, and kept while this expression reads it.</summary>
    public T Of<TKey, T>(ProviderFamily<TKey, T> family, TKey key)
    {
        ArgumentNullException.ThrowIfNull(family);
        return Of(family.Observe(key));
    }

    /// <summary>The nearest <typeparamref name="T"/>, or its default (null for a class) while none is provided.</summary>
    public T? MaybeOf<T>(object? key = null)
        where T : notnull =>
        WholeOr(Sources.ByType<T>(key), default!);

    /// <summary>A value selected from the nearest <typeparamref name="T"/>. The expression runs again only when that value changes.</summary>
    /// <param name="selector">A pure function of the object.</param>
    /// <param name="key">The provider's key, if it has one.</param>
    /// <param name="comparer">Decides what differs. The default is the root's <see cref="InheritedScope.DefaultComparer{T}"/>.</param>
    /// <exception cref="ProviderNotFoundException">Nothing is provided.</exception>
    public TValue ValueOf<T, TValue>(Func<T, TValue> selector, object? key = null, IEqualityComparer<TValue>? comparer = null)
        where T : notnull =>
        Part(Sources.ByType<T>(key), selector, comparer);

    /// <summary>A value selected from the nearest <typeparamref name="T"/>, compared with <paramref name="comparer"/>.</summary>
    /// <exception cref="ProviderNotFoundException">Nothing is provided.</exception>
    public TValue ValueOf<T, TValue>(Func<T, TValue> selector, IEqualityComparer<TValue>? comparer)
        where T : notnull =>
        ValueOf(selector, key: null, comparer);

    /// <summary>A value selected from a provider's. The expression runs again only when that value changes.</summary>
    public TValue ValueOf<T, TValue>(InheritedObjectProvider<T> provider, Func<T, TValue> selector, IEqualityComparer<TValue>? comparer = null) =>
        Part(Sources.Provider(provider), selector, comparer);

    /// <summary>A value selected from the nearest <typeparamref name="T"/>, or <paramref name="orElse"/> while none is provided.</summary>
    public TValue MaybeValueOf<T, TValue>(Func<T, TValue> selector, TValue orElse, object? key = null, IEqualityComparer<TValue>? comparer = null)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(selector);
        var source = Sources.ByType<T>(key);
        var edge = _tracker.ReadPart<T, TValue>(source, readsAbsence: true);
        _tracker.RequireNoFailure(source);
        return source.HasValue ? edge.Select(selector, comparer) : orElse;
    }

    /// <summary>A value selected from the nearest <typeparamref name="T"/>, or <paramref name="orElse"/>, compared with <paramref name="comparer"/>.</summary>
    public TValue MaybeValueOf<T, TValue>(Func<T, TValue> selector, TValue orElse, IEqualityComparer<TValue>? comparer)
        where T : notnull =>
        MaybeValueOf(selector, orElse, key: null, comparer);

    /// <summary>The nearest <typeparamref name="T"/>, whole. The expression runs again only when the watched value changes.</summary>
    /// <exception cref="ProviderNotFoundException">Nothing is provided.</exception>
    public T Watch<T, TValue>(Func<T, TValue> watch, object? key = null, IEqualityComparer<TValue>? comparer = null)
        where T : notnull
    {
        var source = Sources.ByType<T>(key);
        Part(source, watch, comparer);
        return source.Staged;
    }

    /// <summary>The nearest <typeparamref name="T"/>, whole, with the watched value compared by <paramref name="comparer"/>.</summary>
    /// <exception cref="ProviderNotFoundException">Nothing is provided.</exception>
    public T Watch<T, TValue>(Func<T, TValue> watch, IEqualityComparer<TValue>? comparer)
        where T : notnull =>
        Watch(watch, key: null, comparer);

    /// <summary>Returns the object, and runs the expression again whenever it raises a property change or a collection change.</summary>
    public T Watch<T>(T notifier)
        where T : INotifyPropertyChanged =>
        Notified(notifier);

    /// <summary>Like <see cref="Watch{T}(T)"/>, for a collection that raises no property changes.</summary>
    public T WatchCollection<T>(T collection)
        where T : INotifyCollectionChanged =>
        Notified(collection);

    /// <summary>
    /// An observable's latest value, or <paramref name="initial"/> until it emits. It is subscribed to after the run, and let go when
    /// a run no longer reads it. It must be the same instance on every run; for one built in the expression, use the keyed form.
    /// </summary>
    public T Latest<T>(IObservable<T> source, T initial) => WholeOr(Sources.Observable(source, hasInitial: true, initial), initial);

    /// <summary>The latest value of an observable that is made when <paramref name="key"/> is first read, and kept while runs go on reading that key.</summary>
    /// <param name="key">Stands for the source, by value. Put in it whatever <paramref name="create"/> captures.</param>
    /// <param name="create">Builds the source.</param>
    /// <param name="initial">The value until the source emits.</param>
    public T Latest<T>(object key, Func<IObservable<T>> create, T initial) => WholeOr(Sources.Keyed(key, create, initial), initial);

    /// <summary>The nearest <typeparamref name="T"/>, without depending on it.</summary>
    /// <exception cref="ProviderNotFoundException">Nothing is provided.</exception>
    public T Get<T>(object? key = null)
        where T : notnull =>
        _owner.Scope.Require<T>(key, IsOwnSlot<T>(key)).Read<T>(_owner.Scope);

    /// <summary>The nearest <typeparamref name="T"/> or null, without depending on it.</summary>
    public T? Find<T>(object? key = null)
        where T : class =>
        _owner.Scope.Resolve<T>(key, IsOwnSlot<T>(key))?.Read<T>(_owner.Scope);

    private bool IsOwnSlot<T>(object? key) => _tracker.IsRunning ? _owner.Occupies(_owner.Scope, Slot.Of<T>(key)) : throw UsedLate();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T OfAny<T>(InheritedObjectProvider<T> provider) => Whole(Sources.Provider(provider));

    private T Whole<T>(ValueNode<T> source)
    {
        _tracker.Read(source);
        _tracker.Require(source);
        return source.Staged;
    }

    private T WholeOr<T>(ValueNode<T> source, T absent)
    {
        _tracker.Read(source, readsAbsence: true);
        _tracker.RequireNoFailure(source);
        return source.HasValue ? source.Staged : absent;
    }

    private TValue Part<T, TValue>(ValueNode<T> source, Func<T, TValue> selector, IEqualityComparer<TValue>? comparer)
    {
        ArgumentNullException.ThrowIfNull(selector);
        var edge = _tracker.ReadPart<T, TValue>(source);
        _tracker.Require(source);
        return edge.Select(selector, comparer);
    }

    private T Notified<T>(T notifier)
    {
        var source = Sources.Notifier(notifier!);
        _tracker.Read(source);
        _tracker.RequireNoFailure(source);
        return notifier;
    }

    private InvalidOperationException UsedLate() => new(
        $"The DependencyContext of {_owner.Name} was used after its function had returned, or from another thread. Read everything before " +
        "returning: end a lazy query with ToList, and do not keep the context or use it after an await.");
}
