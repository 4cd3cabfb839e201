using System.ComponentModel;
using System.Runtime.CompilerServices;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Diagnostics;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.History;
using Inheriteds.Reactive.Scopes;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive;

/// <summary>
/// For debugging tools: records a root's state after each change, and shows a recorded state again. Travel is no write: it is not saved,
/// is no step of a history, and leaves bridged and shared values alone. Every member is thread-safe.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Advanced)]
public sealed class TimeTravel : IDisposable, ICommitObserver
{
    private readonly InheritedScope _root;
    private readonly Action<RecordedState> _onChange;
    private readonly Func<InheritedObjectProvider, bool>? _leaveOut;
    private readonly ScopeErrors _errors;
    private readonly OriginFinder _origins;
    private readonly CancellationTokenRegistration _withScope;
    private readonly ConditionalWeakTable<InheritedObjectProvider, Acquaintance> _known = [];
    private int _isDisposed;

    // From a journey that left something away, until the next write.
    private bool _isLookingBack;

    /// <summary>Records the scope's whole root, until this or the scope is disposed. It keeps no states: the caller keeps as many as it wants.</summary>
    /// <param name="scope">Any scope of the root.</param>
    /// <param name="onChange">Gets the state after each change, as a subscriber does. Travel itself, and the loads that it causes, are not reported.</param>
    /// <param name="leaveOut">Picks providers that are neither recorded nor put back. It is asked once for each, and must be pure.</param>
    /// <exception cref="ArgumentException">The root is shared between users.</exception>
    public TimeTravel(InheritedScope scope, Action<RecordedState> onChange, Func<InheritedObjectProvider, bool>? leaveOut = null)
    {
        ArgumentNullException.ThrowIfNull(scope);
        ArgumentNullException.ThrowIfNull(onChange);
        Misuse.RequireNoGate("start time travel");
        scope.ThrowIfDisposed();
        if (scope.Store.Ambient.IsShared)
        {
            throw new ArgumentException($"Root \"{scope.Root.Name}\" is shared, so travel would change it for every user. Pass a scope of one user's root.", nameof(scope));
        }

        (_root, _onChange, _leaveOut, _errors, _origins) = (scope.Root, onChange, leaveOut, new(scope.Root), new(scope.Root));
        Store.RunExclusive(() =>
        {
            Store.Observers = [.. Store.Observers, this];
            _origins.Follow();
        });
        _withScope = scope.DisposalToken.Register(Dispose);
    }

    private Store Store => _root.Store;

    /// <summary>The provider's value as if nobody had travelled, which is what to store. It is its <c>Value</c> unless travel has changed that since its last write.</summary>
    public static T PresentValueOf<T>(InheritedObjectProvider<T> provider)
    {
        ArgumentNullException.ThrowIfNull(provider);
        return provider.Scope is { } scope ? Detours.PresentValueOf(provider, scope.Store) : provider.Value;
    }

    /// <summary>The state that the root shows now.</summary>
    /// <exception cref="InvalidOperationException">It was called inside a batch or a function of the store.</exception>
    public RecordedState Capture()
    {
        Misuse.RequireNoGate("capture a state");
        RecordedState? state = null;
        Store.RunExclusive(() => state = Record(origin: null));
        return state!;
    }

    /// <summary>Shows a recorded state, as one change that dependents follow. A provider that came later gets the first value that it was seen with.</summary>
    /// <exception cref="ArgumentException">Another instance recorded the state.</exception>
    /// <exception cref="InvalidOperationException">It was called inside a batch or a function of the store.</exception>
    public void GoTo(RecordedState state)
    {
        ArgumentNullException.ThrowIfNull(state);
        ObjectDisposedException.ThrowIf(Volatile.Read(ref _isDisposed) == 1, this);
        Misuse.RequireNoGate("travel");
        if (state.Recorder != this)
        {
            throw new ArgumentException("Another TimeTravel recorded this state. Go to it with that one.", nameof(state));
        }

        Detours.Travel(Store, IsIncluded, () => Included().Where(Plumbing.CanTravel).Select(provider => (provider, state.Moments.GetValueOrDefault(provider, Meet(provider).First))));
    }

    /// <summary>Stops recording, and gives the providers that are still in the past their present values back.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isDisposed, 1) == 1)
        {
            return;
        }

        _withScope.Unregister();
        Store.RunExclusive(() =>
        {
            Store.Observers = Array.FindAll(Store.Observers, observer => observer != this);
            _origins.Stop();
            if (!_root.IsDisposed && Detours.AwayIn(Store).Any())
            {
                ThreadContext.Current.Defer(() => Detours.Travel(Store, static _ => true, () => Detours.AwayIn(Store)), _errors, ErrorStage.Extension);
            }
        });
    }

    void ICommitObserver.OnCommitting(Store store) => _errors.Guard(Note, ErrorStage.Extension);

    private void Note()
    {
        _origins.Follow();
        if (Detours.IsTravelling(Store))
        {
            _isLookingBack = Detours.AwayIn(Store).Any(away => IsIncluded(away.Provider));
            return;
        }

        // An expression's first result is no change.
        var changed = Survey.Touched(Store.Graph).FindAll(node =>
            node is { HasChanged: true, Owner: InheritedObjectProvider provider } && provider.Node == node && (node.HadValue || !node.IsDynamic) && IsIncluded(provider));
        _isLookingBack &= !changed.Exists(node => node.Written != Written.No && Plumbing.CanTravel((InheritedObjectProvider)node.Owner));
        if (changed.Count > 0 && !_isLookingBack)
        {
            var state = Record(_origins.Find());
            Store.Messages.Add(new ActionMessage(_ => Tell(state), mergeKey: this));
        }
    }

    private void Tell(RecordedState state)
    {
        if (Volatile.Read(ref _isDisposed) == 0)
        {
            _errors.Guard(_onChange, state, ErrorStage.Subscriber);
        }
    }

    private RecordedState Record(Origin? origin)
    {
        var providers = Included().Where(provider => provider.Node!.HasValue).ToList();
        var state = new RecordedState(this)
        {
            Name = origin?.NameFor(Store),
            Caller = origin?.Caller,
            Values = providers.ConvertAll(provider => KeyValuePair.Create(provider, provider.Node!.BoxedStaged)),
        };
        providers.FindAll(Plumbing.CanTravel).ForEach(provider => state.Moments[provider] = Moment.After(provider.Node!));
        return state;
    }

    private IEnumerable<InheritedObjectProvider> Included() => _root.Subtree().SelectMany(scope => scope.Providers.InOrder()).Where(IsIncluded);

    private bool IsIncluded(InheritedObjectProvider provider) => Meet(provider).IsIncluded;

    private Acquaintance Meet(InheritedObjectProvider provider) => _known.GetValue(provider, _ =>
    {
        // If the filter throws, the provider stays out: it may be the secret one.
        var isIncluded = false;
        _errors.Guard(() => isIncluded = !Plumbing.ServesComponent(provider) && !Plumbing.IsListener(provider) && _leaveOut?.Invoke(provider) != true, ErrorStage.Extension);
        var node = provider.Node!;
        return new(isIncluded, !isIncluded || node.IsDynamic ? default : node.Written == Written.No && !node.HadValue ? Moment.After(node) : Moment.Before(node));
    });

    private sealed record Acquaintance(bool IsIncluded, Moment First);
}
