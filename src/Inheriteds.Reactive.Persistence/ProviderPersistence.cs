using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Keeps providers across restarts.</summary>
public static class ProviderPersistence
{
    private const string Reflects = "Uses reflection. Pass a JsonTypeInfo from a source-generated context.";

    private static JsonSerializerOptions? _reflecting;

    /// <summary>Starts to restore the provider from the key, and saves its changes there. Call it right after providing.</summary>
    [RequiresUnreferencedCode(Reflects)]
    [RequiresDynamicCode(Reflects)]
    public static PersistedState Persist<T>(this InheritedProvider<T> provider, string key, PersistenceOptions? options = null)
        where T : notnull
    {
        _reflecting ??= new JsonSerializerOptions { IncludeFields = true, TypeInfoResolver = new DefaultJsonTypeInfoResolver() };
        return provider.Persist(key, (JsonTypeInfo<T>)_reflecting.GetTypeInfo(typeof(T)), options);
    }

    /// <summary>Starts to restore and save the provider with a given JSON contract, such as a source-generated one.</summary>
    public static PersistedState Persist<T>(this InheritedProvider<T> provider, string key, JsonTypeInfo<T> typeInfo, PersistenceOptions? options = null)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(provider);
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(typeInfo);
        options ??= new();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.SaveDelay, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(options.RetryDelay, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.MaxBytes);
        ArgumentNullException.ThrowIfNull(options.Migrations);
        ArgumentNullException.ThrowIfNull(options.TimeProvider);
        if (provider.IsDisposed)
        {
            throw new ObjectDisposedException(provider.Name, $"The provider of {provider.Name} has been disposed. Call Persist right after providing.");
        }

        var form = new StoredForm<T>(typeInfo, provider.Value, options);
        return new PersistedState(new StoredValue<T>(provider, options.Storage ?? DefaultStorage(), key, form), options);
    }

    private static FileStorage DefaultStorage()
    {
        var data = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return !OperatingSystem.IsBrowser() && data.Length > 0 && System.Reflection.Assembly.GetEntryAssembly()?.GetName().Name is { } app
            ? new(Path.Combine(data, app, "state"))
            : throw new InvalidOperationException("This app has no folder for its data. Set PersistenceOptions.Storage.");
    }
}
