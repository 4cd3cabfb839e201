using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Json.Serialization.Metadata;
using Inheriteds.Reactive.Persistence;
using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

/// <summary>
/// Marks a user's state to be handed from prerendering to the interactive page, and kept across a circuit's pause.
/// Nothing unmarked reaches the HTML. What is marked is readable there if the app has WebAssembly pages, unless it is marked for Server alone.
/// </summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their required parameters.")]
public static partial class StateHandOver
{
    private const string Reflects = "Uses reflection. Pass a JsonTypeInfo from a source-generated context.";

    /// <summary>Gives the provider the value that was handed over, if any, and marks it for the next hand-over. Call it right after providing.</summary>
    /// <param name="provider">A provider of this user's. Its type and key name it in the page.</param>
    /// <param name="services">This user's services.</param>
    /// <param name="renderMode">The pages that may take it over. By default, both Server and WebAssembly.</param>
    /// <exception cref="PersistenceException">Its value cannot be serialized. The message names the member.</exception>
    [RequiresUnreferencedCode(Reflects)]
    [RequiresDynamicCode(Reflects)]
    public static InheritedProvider<T> HandOver<T>(this InheritedProvider<T> provider, IServiceProvider services, IComponentRenderMode? renderMode = null)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(provider);
        return Mark(provider, services, new StateCodec<T>(provider.Value), renderMode);
    }

    /// <summary>Hands a provider over with a given JSON contract, such as a source-generated one.</summary>
    public static InheritedProvider<T> HandOver<T>(this InheritedProvider<T> provider, IServiceProvider services, JsonTypeInfo<T> typeInfo, IComponentRenderMode? renderMode = null)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(provider);
        return Mark(provider, services, new StateCodec<T>(provider.Value, typeInfo), renderMode);
    }

    /// <summary>Hands over text of your own, for an add-on whose state is not one provider's value.</summary>
    /// <param name="scope">Its owner. The mark ends with it, and its errors get what <paramref name="give"/> throws.</param>
    /// <param name="services">This user's services.</param>
    /// <param name="name">Its name in the page, which nothing else there may have.</param>
    /// <param name="give">Called for each render mode when prerendering ends, and when the circuit pauses. Null hands nothing over.</param>
    /// <param name="renderMode">The pages that may take it over. By default, both Server and WebAssembly.</param>
    /// <returns>The text that was handed to this root under that name, or null.</returns>
    public static string? HandOverText(this InheritedScope scope, IServiceProvider services, string name, Func<Task<string?>> give, IComponentRenderMode? renderMode = null)
    {
        ArgumentNullException.ThrowIfNull(scope);
        ArgumentNullException.ThrowIfNull(services);
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(give);
        return HandedText.Mark(scope, services, name, give, renderMode);
    }

    private static string NameOf<T>(object? key) => FormattableString.Invariant($"{typeof(T)}({key})");

    private static InheritedProvider<T> Mark<T>(InheritedProvider<T> provider, IServiceProvider services, StateCodec<T> codec, IComponentRenderMode? renderMode)
        where T : notnull
    {
        var scope = provider.Scope ?? throw new InvalidOperationException($"The provider of {provider.Name} is not in a scope yet. Add it first.");
        if (scope.HandOverText(services, NameOf<T>(provider.Key), Give, renderMode) is { } text)
        {
            try
            {
                provider.Restore(codec.Decode(Encoding.UTF8.GetBytes(text)).Value);
            }
            catch (PersistenceException cause)
            {
                scope.ReportError(cause, provider);
            }
        }

        return provider;

        Task<string?> Give() => Task.FromResult(provider.IsDisposed ? null : Encoding.UTF8.GetString(codec.Encode(TimeTravel.PresentValueOf(provider))));
    }
}
