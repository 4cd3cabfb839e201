using System.Collections.Immutable;
using System.Globalization;
using Microsoft.Reactive.Testing;

namespace Inheriteds.Reactive.Queries.Tests;

/// <summary>Random interleavings against a server that reads, writes and answers at any later step. Each key's value is the list of the writes that it took.</summary>
public class ModelTests
{
    private static readonly int Runs = int.Parse(Environment.GetEnvironmentVariable("MODEL_RUNS") ?? "500", CultureInfo.InvariantCulture);

    [Fact]
    public void Once_quiet_every_entry_in_use_equals_the_server_and_a_failed_write_has_left_no_trace() =>
        Assert.All(Enumerable.Range(0, Runs), seed =>
        {
            using var world = new World(new Random(seed));
            world.Play(steps: 120);
        });

    private sealed class World : IDisposable
    {
        private const int Keys = 3;

        private readonly Random _random;
        private readonly InheritedScope _scope = new();
        private readonly TestScheduler _clock = new();
        private readonly Query<int, ImmutableList<int>> _query;
        private readonly ImmutableList<int>[] _server = [[], [], []];
        private readonly List<Action> _network = [];
        private readonly List<(int Key, Recorder<AsyncValue<ImmutableList<int>>> Shown)> _views = [];
        private readonly List<Task> _calls = [];
        private readonly List<CancellationTokenSource> _tokens = [];
        private readonly HashSet<int> _failed = [];
        private readonly Dictionary<int, int[]> _pending = [];
        private readonly List<(int Key, CancellationToken Token)> _fetching = [];
        private int _lastId;
        private bool _isHealthy;

        public World(Random random)
        {
            _random = random;
            _query = _scope.ProvideQuery<int, ImmutableList<int>>(Fetch, new()
            {
                Scheduler = _clock,
                StaleAfter = Pick(TimeSpan.Zero, TimeSpan.FromSeconds(5), Timeout.InfiniteTimeSpan),
                ReleaseAfter = Pick(TimeSpan.Zero, TimeSpan.FromSeconds(5), TimeSpan.FromMinutes(5)),
                MaxEntries = Pick<int?>(null, 1),
                Retries = Pick(0, 2),
            });
        }

        private int AnyKey => _random.Next(Keys);

        public void Play(int steps)
        {
            using var errors = _scope.Errors.Record();
            for (var step = 0; step < steps; step++)
            {
                (_random.Next(100) == 0 ? Reset : Pick<Action>(Join, Leave, Await, Write, Write, EditElsewhere, Cancel, Wait, Deliver, Deliver, Deliver, Deliver, Deliver))();
                _views.ForEach(view => CheckShown(view.Key, view.Shown.Values[^1]));
            }

            _isHealthy = true;
            Quieten();

            // An entry that has run out of retries waits for a reason to try again.
            _query.InvalidateWhere(key => _query.Peek(key).Error is not null);
            Quieten();
            Assert.All(_views, view => Assert.True(view.Shown.Values[^1] is { IsLoading: false, Error: null } state && state.Value.SequenceEqual(_server[view.Key])));
            Assert.All(_calls, call => Assert.True(call.IsCompleted));
            _views.ForEach(view => view.Shown.Dispose());
            _clock.Start();
            Assert.Equal(0, _query.Count);
            Assert.Empty(errors.Values);
        }

        public void Dispose() => _scope.Dispose();

        private void CheckShown(int key, AsyncValue<ImmutableList<int>> state)
        {
            if (state.HasValue)
            {
                Assert.Equal(state.Value.Distinct(), state.Value);
                Assert.Empty(state.Value.Intersect(_failed));
                Assert.Empty(_pending.Where(write => write.Value.Contains(key)).Select(write => write.Key).Except(state.Value));
            }
        }

        private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

        private void TakeOne<T>(List<T> items, Action<T> use)
        {
            if (items.Count > 0)
            {
                var index = _random.Next(items.Count);
                var item = items[index];
                items.RemoveAt(index);
                use(item);
            }
        }

        private void Quieten()
        {
            do
            {
                Deliver();
                _clock.AdvanceBy(TimeSpan.FromSeconds(2).Ticks);
            }
            while (_network.Count > 0);
        }

        private void Join()
        {
            var key = AnyKey;
            _views.Add((key, (_random.Next(2) == 0 ? _query.Observe(key) : _scope.Observe(context => context.Of(_query, key))).Record()));
        }

        private void Leave() => TakeOne(_views, view => view.Shown.Dispose());

        private void Await() => _calls.Add(_query.FetchAsync(AnyKey, NewToken()));

        private void Cancel() => TakeOne(_tokens, source => source.Cancel());

        private void Wait() => _clock.AdvanceBy(TimeSpan.FromSeconds(_random.Next(4)).Ticks);

        private void Deliver() => TakeOne(_network, action => action());

        private void Reset()
        {
            _pending.Clear();
            _scope.Reset();
        }

        private void EditElsewhere()
        {
            var key = AnyKey;
            _server[key] = _server[key].Add(++_lastId);
            Pick<Action>(() => _query.Invalidate(key), _query.InvalidateAll)();
        }

        private CancellationToken NewToken()
        {
            _tokens.Add(new());
            return _tokens[^1].Token;
        }

        private void Write()
        {
            var (id, keys, token, isSent) = (++_lastId, new[] { AnyKey, AnyKey }.Distinct().ToArray(), NewToken(), false);
            _pending[id] = keys;
            token.Register(() =>
            {
                if (!isSent)
                {
                    Fail(id);
                }
            });
            _calls.Add(_query.MutateAsync(
                keys.Select(key => _query.Edit(key, ids => ids.Add(id))),
                _ =>
                {
                    isSent = true;
                    var reply = new TaskCompletionSource();
                    _network.Add(() => Receive(id, keys, reply));
                    return reply.Task;
                },
                token));
        }

        private void Receive(int id, int[] keys, TaskCompletionSource reply)
        {
            var outcome = Pick("refused", "taken, but the reply is lost", "taken", "taken");
            if (outcome == "refused")
            {
                Fail(id);
                reply.SetException(new IOException());
                return;
            }

            Array.ForEach(keys, key => _server[key] = _server[key].Add(id));
            _network.Add(() =>
            {
                _pending.Remove(id);
                _ = outcome == "taken" ? reply.TrySetResult() : reply.TrySetException(new TimeoutException());
            });
        }

        private void Fail(int id)
        {
            _pending.Remove(id);
            _failed.Add(id);
        }

        private Task<ImmutableList<int>> Fetch(int key, CancellationToken token)
        {
            if (_fetching.Exists(other => other.Key == key && !other.Token.IsCancellationRequested))
            {
                _scope.ReportError(new InvalidOperationException($"Key {key} is fetched twice at once."));
            }

            var reply = new TaskCompletionSource<ImmutableList<int>>();
            _fetching.Add((key, token));
            _network.Add(() =>
            {
                var read = _server[key];
                _network.Add(() =>
                {
                    _fetching.Remove((key, token));
                    _ = _isHealthy || _random.Next(4) > 0 ? reply.TrySetResult(read) : reply.TrySetException(new IOException());
                });
            });
            return reply.Task;
        }
    }
}
