using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Inheriteds.Reactive.Persistence;
using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

// An async provider loads as it is added, so it is marked by the call that provides it.
public static partial class StateHandOver
{
    /// <summary>Like <c>ProvideAsync</c>, for a value that is handed over. The next root starts with it loaded, and does not load it again.</summary>
    [RequiresUnreferencedCode(Reflects)]
    [RequiresDynamicCode(Reflects)]
    public static AsyncProvider<T> ProvideAsyncWithHandOver<T>(
        this InheritedScope scope, IServiceProvider services, Func<CancellationToken, Task<T>> load, AsyncProviderOptions<T>? options = null, IComponentRenderMode? renderMode = null) =>
        scope.ProvideAsyncWithHandOver(services, static _ => 0, WithoutInput(load), options, renderMode);

    /// <summary>Like <c>ProvideAsync</c>, for a value that is handed over. The next root starts with it loaded if its input is the same, and else loads.</summary>
    [RequiresUnreferencedCode(Reflects)]
    [RequiresDynamicCode(Reflects)]
    public static AsyncProvider<T> ProvideAsyncWithHandOver<TInput, T>(
        this InheritedScope scope,
        IServiceProvider services,
        Func<DependencyContext, TInput> dependency,
        Func<TInput, CancellationToken, Task<T>> load,
        AsyncProviderOptions<T>? options = null,
        IComponentRenderMode? renderMode = null)
    {
        ArgumentNullException.ThrowIfNull(load);

        // An array of one stands in for a value that has no initial one, and may be null.
        var (inputs, values) = (new StateCodec<TInput[]>([]), new StateCodec<T[]>([]));
        var handed = new HandedLoad<TInput, T>(scope, load, input => inputs.Encode([input]), value => values.Encode([value]), bytes => values.Decode(bytes).Value[0]);
        return Provide(scope, services, handed, dependency, options, renderMode);
    }

    /// <summary>Provides a value that is loaded and handed over, with a given JSON contract.</summary>
    public static AsyncProvider<T> ProvideAsyncWithHandOver<T>(
        this InheritedScope scope,
        IServiceProvider services,
        Func<CancellationToken, Task<T>> load,
        JsonTypeInfo<T> typeInfo,
        AsyncProviderOptions<T>? options = null,
        IComponentRenderMode? renderMode = null) =>
        Provide(scope, services, ByContract(scope, WithoutInput(load), static _ => [], typeInfo), static _ => 0, options, renderMode);

    /// <summary>Provides a value that is loaded from an input and handed over, with a JSON contract whose context also has the input's type.</summary>
    public static AsyncProvider<T> ProvideAsyncWithHandOver<TInput, T>(
        this InheritedScope scope,
        IServiceProvider services,
        Func<DependencyContext, TInput> dependency,
        Func<TInput, CancellationToken, Task<T>> load,
        JsonTypeInfo<T> typeInfo,
        AsyncProviderOptions<T>? options = null,
        IComponentRenderMode? renderMode = null)
    {
        ArgumentNullException.ThrowIfNull(load);
        ArgumentNullException.ThrowIfNull(typeInfo);

        // Without its fields, every tuple would look the same.
        var withFields = new JsonSerializerOptions(typeInfo.Options) { IncludeFields = true };
        var inputInfo = withFields.TryGetTypeInfo(typeof(TInput), out var found) ? found : throw new ArgumentException(
            $"The contract's context does not know the input, {typeof(TInput).Name}, which tells whether a value is still good. Add it with [JsonSerializable].", nameof(typeInfo));
        return Provide(scope, services, ByContract(scope, load, input => JsonSerializer.SerializeToUtf8Bytes(input, inputInfo), typeInfo), dependency, options, renderMode);
    }

    private static Func<int, CancellationToken, Task<T>> WithoutInput<T>(Func<CancellationToken, Task<T>> load)
    {
        ArgumentNullException.ThrowIfNull(load);
        return (_, token) => load(token);
    }

    private static HandedLoad<TInput, T> ByContract<TInput, T>(
        InheritedScope scope, Func<TInput, CancellationToken, Task<T>> load, Func<TInput, byte[]> encodeInput, JsonTypeInfo<T> typeInfo)
    {
        ArgumentNullException.ThrowIfNull(typeInfo);
        return new(scope, load, encodeInput, value => JsonSerializer.SerializeToUtf8Bytes(value, typeInfo), bytes => JsonSerializer.Deserialize(bytes, typeInfo)!);
    }

    private static AsyncProvider<T> Provide<TInput, T>(
        InheritedScope scope, IServiceProvider services, HandedLoad<TInput, T> handed, Func<DependencyContext, TInput> dependency, AsyncProviderOptions<T>? options, IComponentRenderMode? renderMode) =>
        handed.Provide(dependency, options, give => scope.HandOverText(services, NameOf<AsyncValue<T>>(options?.Key), give, renderMode));
}
