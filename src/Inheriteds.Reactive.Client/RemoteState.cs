using System.Reactive.Disposables;
using System.Reactive.Subjects;
using Inheriteds.Reactive.Client.Connection;
using Inheriteds.Reactive.Client.Values;

namespace Inheriteds.Reactive.Client;

/// <summary>A connection to a server's state, and the providers that follow it. It ends with its scope, or when disposed.</summary>
public sealed class RemoteState : IDisposable
{
    // Holds what is not found by type. Its end is the connection's.
    private readonly InheritedScope _own;

    internal RemoteState(InheritedScope scope, HttpClient http, string url, RemoteStateBuilder settings)
    {
        var values = settings.Build();
        var snapshots = new BehaviorSubject<Snapshot>(new([.. values.Select(value => value.Initial)], isConnected: false));
        var providers = new CompositeDisposable();
        var reader = new EventReader(values, warning => scope.ReportError(new InvalidOperationException(warning), stage: ErrorStage.Source));
        var source = new EventSource(http, url, reader, settings.SilenceLimit, settings.TimeProvider);
        _own = scope.CreateChild(source.Name);
        _own.DisposalToken.Register(providers.Dispose);
        try
        {
            // Derived values are no part of an undo or a reset, which would leave them behind the server for good.
            var initial = snapshots.Value;
            var latest = _own.Compute<Snapshot>(context => context.Latest(snapshots, initial), ReferenceEqualityComparer.Instance, "the server's state");
            IsConnected = _own.Compute(context => context.Of(latest).IsConnected, name: nameof(IsConnected));
            foreach (var index in Enumerable.Range(0, values.Length))
            {
                providers.Add(values[index].Derive(scope, context => context.ValueOf<Snapshot, object>(latest, all => all.Values[index], ReferenceEqualityComparer.Instance)));
            }
        }
        catch
        {
            _own.Dispose();
            throw;
        }

        _ = new Follower(scope, values, source, snapshots).RunAsync(settings.RetryDelay, settings.MaxRetryDelay, settings.TimeProvider, _own.DisposalToken);
    }

    /// <summary>Whether the providers are following the server. It turns true in the same change that brings them up to date.</summary>
    public InheritedDataProvider<bool> IsConnected { get; }

    /// <summary>Completes once the providers have the server's values, however many tries that takes.</summary>
    public Task WhenConnected(CancellationToken token = default) => IsConnected.WhenMatches(isConnected => isConnected, token);

    /// <summary>Closes the connection, and disposes its providers.</summary>
    public void Dispose() => _own.Dispose();
}
