using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization.Metadata;
using Inheriteds.Reactive.Persistence;
using Inheriteds.Reactive.Redis.Layouts;
using Inheriteds.Reactive.Redis.Mirroring;
using Inheriteds.Reactive.Redis.Protocol;
using StackExchange.Redis;

namespace Inheriteds.Reactive.Redis;

/// <summary>Shares values between processes, through Redis.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their required parameters.")]
public static class ScopeSharing
{
    internal const string UsesReflection = "Uses reflection, so trimming may remove members of the shared types. Pass a JsonTypeInfo from a source-generated context.";

    /// <summary>Reads the named value from Redis, provides it, and follows its changes.</summary>
    /// <param name="scope">Its owner, usually the app's root.</param>
    /// <param name="redis">The app's own connection, which is never disposed here.</param>
    /// <param name="name">Any text. Processes that give the same name share one value.</param>
    /// <param name="initial">What is stored if Redis has nothing by that name.</param>
    /// <param name="options">Its deadline, migrations and the rest.</param>
    /// <exception cref="SharedStateException">Redis could not be read before the deadline, and nothing was provided.</exception>
    /// <exception cref="PersistenceException">The initial value cannot be stored. The message names the member.</exception>
    [RequiresUnreferencedCode(UsesReflection)]
    [RequiresDynamicCode(UsesReflection)]
    public static Task<SharedProvider<T>> ProvideSharedAsync<T>(this InheritedScope scope, IConnectionMultiplexer redis, string name, T initial, SharedOptions? options = null)
        where T : notnull =>
        Share(scope, redis, name, initial, guard => new ValueLayout<T>(initial, new(initial, options?.StoredForm), guard), options);

    /// <summary>Shares a value with a given JSON contract, such as a source-generated one.</summary>
    /// <exception cref="SharedStateException">Redis could not be read before the deadline, and nothing was provided.</exception>
    /// <exception cref="PersistenceException">The initial value cannot be stored. The message names the member.</exception>
    public static Task<SharedProvider<T>> ProvideSharedAsync<T>(
        this InheritedScope scope, IConnectionMultiplexer redis, string name, T initial, JsonTypeInfo<T> typeInfo, SharedOptions? options = null)
        where T : notnull =>
        Share(scope, redis, name, initial, guard => new ValueLayout<T>(initial, new(initial, typeInfo, options?.StoredForm), guard), options);

    /// <summary>
    /// Updates the nearest <typeparamref name="T"/> as <see cref="SharedProvider{T}.UpdateAsync"/> does, also through a bridge. Then this scope's root
    /// and its dependents read that value or a newer one. A provider that is not shared, as in a test, gets a plain update.
    /// </summary>
    /// <param name="scope">Where the lookup starts.</param>
    /// <param name="update">A pure function of the current value. It may run again.</param>
    /// <param name="key">The provider's key, if it has one.</param>
    /// <param name="token">Ends the wait.</param>
    /// <returns>The value that it wrote.</returns>
    /// <exception cref="ProviderNotFoundException">Nothing is provided.</exception>
    public static async Task<T> UpdateAsync<T>(this InheritedScope scope, Func<T, T> update, object? key = null, CancellationToken token = default)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(update);
        token.ThrowIfCancellationRequested();
        if (scope.ProviderOf<T>(key) is not SharedProvider<T> shared)
        {
            var written = scope.Get<T>(key);
            scope.Update<T>(current => written = update(current), key);
            return written;
        }

        var result = await shared.UpdateAsync(update, token).ConfigureAwait(false);
        if (!scope.IsDisposed)
        {
            scope.CatchUp();
        }

        return result;
    }

    /// <summary>Updates the nearest <typeparamref name="T"/> that has no key.</summary>
    /// <returns>The value that it wrote.</returns>
    public static Task<T> UpdateAsync<T>(this InheritedScope scope, Func<T, T> update, CancellationToken token)
        where T : notnull =>
        scope.UpdateAsync(update, key: null, token);

    internal static Task<SharedProvider<T>> Share<T>(InheritedScope scope, IConnectionMultiplexer redis, string name, T initial, Func<FieldGuard, Layout<T>> layout, SharedOptions? options)
    {
        ArgumentNullException.ThrowIfNull(scope);
        ArgumentNullException.ThrowIfNull(redis);
        ObjectDisposedException.ThrowIf(scope.IsDisposed, scope);
        (options ??= new()).Validate();
        var providing = AddAsync(scope, new Link<T>(redis, Names.Require(name), initial, layout, options), name, options);

        // A failure is the caller's, who may try again, so it must not leave the scope unready for good.
        scope.DelayReady(Task.WhenAny(providing));
        return providing;
    }

    // The provider is added after the first read, so that nobody takes the initial value for the shared one.
    private static async Task<SharedProvider<T>> AddAsync<T>(InheritedScope scope, Link<T> link, string name, SharedOptions options)
    {
        try
        {
            await link.StartAsync(scope.DisposalToken).ConfigureAwait(false);
            var provider = new SharedProvider<T>(link, name, options);
            scope.AddRange(provider, provider.Status);
            provider.Follow();
            return provider;
        }
        catch
        {
            _ = link.StopAsync();
            throw;
        }
    }
}
