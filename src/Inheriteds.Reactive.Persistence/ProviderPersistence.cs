using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Keeps providers across restarts.</summary>
public static class ProviderPersistence
{
    /// <summary>Starts to restore the provider from the key, and saves its changes there. Call it right after providing.</summary>
    /// <exception cref="PersistenceException">The provider's value cannot be stored. The message names the member.</exception>
    [RequiresUnreferencedCode(Reflecting.Warning)]
    [RequiresDynamicCode(Reflecting.Warning)]
    public static PersistedState Persist<T>(this InheritedProvider<T> provider, string key, PersistenceOptions? options = null)
        where T : notnull => provider.Persist(key, Reflecting.ContractOf<T>(), options);

    /// <summary>Starts to restore and save the provider with a given JSON contract, such as a source-generated one.</summary>
    /// <exception cref="PersistenceException">The provider's value cannot be stored. The message names the member.</exception>
    public static PersistedState Persist<T>(this InheritedProvider<T> provider, string key, JsonTypeInfo<T> typeInfo, PersistenceOptions? options = null)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(provider);
        ArgumentNullException.ThrowIfNull(key);
        options ??= new();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.SaveDelay, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(options.RetryDelay, TimeSpan.Zero);
        ArgumentNullException.ThrowIfNull(options.TimeProvider);
        if (provider.IsDisposed)
        {
            throw new ObjectDisposedException(provider.Name, $"The provider of {provider.Name} has been disposed. Call Persist right after providing.");
        }

        var form = options.FormOf(typeInfo, provider.Value);
        return new PersistedState(new StoredValue<T>(provider, new(options.Storage ?? DefaultStorage(), key), form), options);
    }

    private static FileStorage DefaultStorage()
    {
        var data = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return !OperatingSystem.IsBrowser() && data.Length > 0 && System.Reflection.Assembly.GetEntryAssembly()?.GetName().Name is { } app
            ? new(Path.Combine(data, app, "state"))
            : throw new InvalidOperationException("This app has no folder for its data. Set PersistenceOptions.Storage.");
    }
}
