using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Inheriteds.Reactive.Client.Values;

namespace Inheriteds.Reactive.Client;

/// <summary>Names the server's values that a client provides, and says how it reconnects.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their required parameters.")]
public sealed class RemoteStateBuilder
{
    private const string Reflects = "Uses reflection. Pass a JsonTypeInfo from a source-generated context.";

    private static JsonSerializerOptions? _reflecting;

    private readonly List<RemoteValue> _values = [];

    internal RemoteStateBuilder()
    {
    }

    /// <summary>The longest wait before the first try to reconnect. It doubles with each failure. The default is 1 s.</summary>
    public TimeSpan RetryDelay { get; set => field = InRange(value); } = TimeSpan.FromSeconds(1);

    /// <summary>Where that doubling stops. The default is 15 s.</summary>
    public TimeSpan MaxRetryDelay { get; set => field = InRange(value); } = TimeSpan.FromSeconds(15);

    /// <summary>How long a connection may be silent before it counts as lost. The default is 45 s, which is three of the server's heartbeats.</summary>
    public TimeSpan SilenceLimit { get; set => field = value == Timeout.InfiniteTimeSpan ? value : InRange(value); } = TimeSpan.FromSeconds(45);

    /// <summary>The clock for these waits. The default is the system's.</summary>
    public TimeProvider TimeProvider { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); } = TimeProvider.System;

    /// <summary>Provides the server's value of this name, read-only. It is read by reflection, with the web's defaults.</summary>
    /// <param name="name">The name that the server gave it.</param>
    /// <param name="initial">The value until the server's arrives. It gives collections their comparers.</param>
    /// <param name="options">Its key, comparer and the rest.</param>
    [RequiresUnreferencedCode(Reflects)]
    [RequiresDynamicCode(Reflects)]
    public RemoteStateBuilder Add<T>(string name, T initial, ProviderOptions<T>? options = null)
        where T : notnull
    {
        if (_reflecting is null)
        {
            var json = new JsonSerializerOptions(JsonSerializerDefaults.Web) { IncludeFields = true, TypeInfoResolver = new DefaultJsonTypeInfoResolver() };
            json.MakeReadOnly();
            _reflecting = json;
        }

        return Add(name, initial, (JsonTypeInfo<T>)_reflecting.GetTypeInfo(typeof(T)), options);
    }

    /// <summary>Provides the server's value of this name, read-only.</summary>
    /// <param name="name">The name that the server gave it.</param>
    /// <param name="initial">The value until the server's arrives. It gives collections their comparers.</param>
    /// <param name="typeInfo">Its JSON contract. Its members are matched in any case.</param>
    /// <param name="options">Its key, comparer and the rest.</param>
    public RemoteStateBuilder Add<T>(string name, T initial, JsonTypeInfo<T> typeInfo, ProviderOptions<T>? options = null)
        where T : notnull
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(initial);
        ArgumentNullException.ThrowIfNull(typeInfo);
        if (_values.Exists(value => value.Name == name))
        {
            throw new ArgumentException($"\"{name}\" has been added already. Add it once, and derive other providers from that one.", nameof(name));
        }

        _values.Add(RemoteValue.Of(name, initial, typeInfo, (scope, find) => scope.Derive(context => (T)find(context), options)));
        return this;
    }

    internal RemoteValue[] Build() => _values.Count > 0
        ? [.. _values]
        : throw new InvalidOperationException("ProvideRemote was given no values. Add one: state => state.Add(\"prices\", Prices.Empty).");

    private static TimeSpan InRange(TimeSpan value, [System.Runtime.CompilerServices.CallerMemberName] string name = "") =>
        value > TimeSpan.Zero && value <= TimeSpan.FromDays(1)
            ? value
            : throw new ArgumentOutOfRangeException(name, value, $"{name} must be positive, and at most a day. Leave it unset for the default.");
}
