using System.Diagnostics.CodeAnalysis;
using Inheriteds.Reactive.Queries.Entries;
using Inheriteds.Reactive.Queries.Mutations;

namespace Inheriteds.Reactive.Queries;

// The ways in for a value that was not fetched.
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads of MutateAsync differ in their required parameters.")]
public partial class Query<TKey, T>
{
    /// <summary>
    /// Shows an edit at once, and sends it after the key's earlier writes. If it fails, its function is dropped and the others are replayed.
    /// Either way the key is fetched again once its writes have ended, if it is in use.
    /// </summary>
    /// <param name="key">The key.</param>
    /// <param name="optimistic">What the server is expected to make of the value. It must be pure, as it may run again. If it throws, nothing is sent.</param>
    /// <param name="send">Makes the write, once, in the caller's context.</param>
    /// <param name="token">Takes the write back if it still waits for its turn, and is passed on to <paramref name="send"/>.</param>
    /// <returns>A task that ends as <paramref name="send"/> did. It does not wait for the fetch that follows.</returns>
    public Task MutateAsync(TKey key, Func<T, T> optimistic, Func<CancellationToken, Task> send, CancellationToken token = default) =>
        MutateAsync([Edit(key, optimistic)], send, token);

    /// <summary>Makes one write that edits several keys, of this query or of others in its root. The edits show as one change, and are dropped as one.</summary>
    /// <param name="edits">What <see cref="Edit"/> gave.</param>
    /// <param name="send">Makes the write, after the earlier writes of all those keys.</param>
    /// <param name="token">Takes the write back if it still waits for its turn, and is passed on to <paramref name="send"/>.</param>
    /// <exception cref="ArgumentException">An edit belongs to another root.</exception>
    public Task MutateAsync(IEnumerable<QueryEdit> edits, Func<CancellationToken, Task> send, CancellationToken token = default)
    {
        ArgumentNullException.ThrowIfNull(edits);
        ArgumentNullException.ThrowIfNull(send);
        QueryEdit[] all = [.. edits];
        foreach (var edit in all)
        {
            ArgumentNullException.ThrowIfNull(edit, nameof(edits));
            if (edit.Cache.Scope!.Root != Scope.Root)
            {
                throw new ArgumentException($"{edit.Cache} is in another root than {this}, and a change belongs to one root. Edit one, and invalidate the other after the await.", nameof(edits));
            }

            edit.RefuseInOwnSend(Write.Current);
        }

        return token.IsCancellationRequested ? Task.FromCanceled(token) : all.Length == 0 ? send(token) : new Write(all, send).Begin(token);
    }

    /// <summary>Describes an edit, for a write to several keys.</summary>
    /// <param name="key">The key.</param>
    /// <param name="optimistic">What the server is expected to make of the value. It must be pure.</param>
    public QueryEdit Edit(TKey key, Func<T, T> optimistic)
    {
        ArgumentNullException.ThrowIfNull(optimistic);
        return new QueryEdit<TKey, T>(Cache, new(key), optimistic);
    }

    /// <summary>
    /// Gives the key a confirmed value, as if it had just been fetched: an item from a list, or what the server pushed. It cancels no invalidation.
    /// Pending writes are replayed over it, except the one whose send function makes this call.
    /// </summary>
    public void SetValue(TKey key, T value)
    {
        var sender = Write.Current;
        Cache.Change(new(key), entry => Seed(
            sender is null ? entry : entry with { Edits = entry.Edits.ConvertAll(edit => edit.Write == sender ? edit with { Apply = static same => same } : edit) },
            value,
            handedAge: null));
    }

    /// <summary>The confirmed values with their ages, to hand to another process. Entries that have failed or are invalidated are left out.</summary>
    public IReadOnlyList<CachedValue<TKey, T>> Export()
    {
        var (entries, now) = (Cache.Value.Entries, Cache.Options.Clock.Now);
        return
        [
            .. from each in entries
               where each.Value is { Confirmed: not null, Failure: null, IsInvalid: false }
               select new CachedValue<TKey, T>(each.Key.Value, each.Value.Confirmed!.Value, each.Value.AgeAt(now)),
        ];
    }

    /// <summary>
    /// Takes what <see cref="Export"/> gave, as one change. A key that has a value already keeps it. A value is fresh until it is 10 seconds old,
    /// even if <see cref="QueryOptions.StaleAfter"/> is shorter, so that a page does not fetch again what it was just rendered with.
    /// </summary>
    public void Import(IEnumerable<CachedValue<TKey, T>> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        var all = values.ToList();
        if (Cache.IsDisposed)
        {
            return;
        }

        Scope.Batch(() => all.ForEach(each => Cache.Change(new(each.Key), entry =>
        {
            if (entry.Confirmed is not null)
            {
                return entry;
            }

            // The upper bound leaves room for it to grow older.
            var seeded = Seed(entry, each.Value, TimeSpan.FromTicks(Math.Clamp(each.Age.Ticks, 0, long.MaxValue / 2)));
            return entry.IsWanted && seeded.IsStale(Cache.Options) ? seeded with { Answered = entry.Answered, Fetch = entry.Fetch } : seeded;
        })));
    }

    // A fetch in flight may be older than the value, so it is dropped.
    private Entry<T> Seed(Entry<T> entry, T value, TimeSpan? handedAge) => entry.WithConfirmed(value, Cache.Report) with
    {
        ConfirmedAt = Cache.Options.Clock.Now,
        HandedAge = handedAge,
        Answered = entry.IsInvalid ? entry.Answered : entry.Asked,
        Failure = null,
        Fetch = null,
        Poll = null,
    };
}
