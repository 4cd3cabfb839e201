using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Inheriteds.Reactive.AspNetCore.Streaming;

namespace Inheriteds.Reactive.AspNetCore;

/// <summary>Names the values that an endpoint sends.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their required parameters.")]
public sealed class StateEndpointBuilder
{
    private readonly List<ExposedValue> _values = [];
    private readonly JsonSerializerOptions _json;

    internal StateEndpointBuilder(JsonSerializerOptions json)
    {
        // Without its fields, a tuple would arrive empty. A member that is left out would arrive as the client's initial one.
        _json = new(json) { IncludeFields = true, DefaultIgnoreCondition = JsonIgnoreCondition.Never };
        _json.MakeReadOnly();
    }

    /// <summary>How often a comment is sent, to show proxies and the client that a quiet stream is alive. The default is 15 s.</summary>
    public TimeSpan Heartbeat
    {
        get;
        set => field = value > TimeSpan.Zero || value == Timeout.InfiniteTimeSpan
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "Heartbeat must be positive, or Timeout.InfiniteTimeSpan for none.");
    } = TimeSpan.FromSeconds(15);

    /// <summary>Sends the <typeparamref name="T"/> that the user's root sees, whole.</summary>
    /// <param name="name">Its name in the events.</param>
    /// <param name="typeInfo">Its JSON contract. By default, that of the app's minimal APIs, with public fields included.</param>
    /// <param name="key">The provider's key, if it has one.</param>
    public StateEndpointBuilder Add<T>(string name, JsonTypeInfo<T>? typeInfo = null, object? key = null)
        where T : notnull =>
        Expose(name, typeInfo, _ => context => context.Of<T>(key), scope => scope.MaybeProviderOf<T>(key));

    /// <summary>Sends an expression's result, such as the part of a provider that a client may see.</summary>
    /// <param name="name">Its name in the events.</param>
    /// <param name="dependency">A pure expression, run in each user's root.</param>
    /// <param name="typeInfo">Its JSON contract. By default, that of the app's minimal APIs, with public fields included.</param>
    public StateEndpointBuilder Add<T>(string name, Func<DependencyContext, T> dependency, JsonTypeInfo<T>? typeInfo = null)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(dependency);
        if (typeof(T).IsAssignableTo(typeof(Task)))
        {
            throw new ArgumentException($"The expression of \"{name}\" is async. Load the value with ProvideAsync, and read that here.", nameof(dependency));
        }

        return Expose(name, typeInfo, scope =>
        {
            var result = scope.Compute(dependency, name: name);
            return context => context.Of(result);
        });
    }

    internal ExposedValue[] Build() => _values.Count > 0
        ? [.. _values]
        : throw new InvalidOperationException("MapState was given no values, and sends only those that are named. Add one: state => state.Add<Prices>(\"prices\").");

    private StateEndpointBuilder Expose<T>(
        string name, JsonTypeInfo<T>? typeInfo, Func<InheritedScope, Func<DependencyContext, object?>> open, Func<InheritedScope, InheritedObjectProvider?>? find = null)
        where T : notnull
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        if (_values.Exists(value => value.Name == name))
        {
            throw new ArgumentException($"The endpoint already has a value named \"{name}\". Give each a name of its own.", nameof(name));
        }

        var writer = new ValueWriter<T>(typeInfo ?? (JsonTypeInfo<T>)_json.GetTypeInfo(typeof(T)));
        _values.Add(new ExposedValue(name, writer.Write, open, find));
        return this;
    }
}
