using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using static System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes;

namespace Inheriteds.Reactive.Persistence;

/// <summary>The contracts of an app that brings none.</summary>
internal static class Reflecting
{
    public const string Warning = "Uses reflection, so trimming may remove members of the stored types. Pass a JsonTypeInfo from a source-generated context.";

    private static JsonSerializerOptions? _options;

    [RequiresUnreferencedCode(Warning)]
    [RequiresDynamicCode(Warning)]
    public static JsonTypeInfo<T> ContractOf<T>()
    {
        if (_options is null)
        {
            var options = new JsonSerializerOptions { IncludeFields = true, TypeInfoResolver = new DefaultJsonTypeInfoResolver() };
            options.MakeReadOnly();
            _options = options;
        }

        return (JsonTypeInfo<T>)_options.GetTypeInfo(typeof(T));
    }

    /// <summary>
    /// Makes the trimmer keep what System.Text.Json finds by name. Blazor trims the framework and not the app, so with these kept
    /// the app's records load, whether the reflection-based contract is this class's or the app's own.
    /// </summary>
    [DynamicDependency("CreateRange`1", typeof(ImmutableArray))]
    [DynamicDependency("CreateRange`1", typeof(ImmutableList))]
    [DynamicDependency("CreateRange`1", typeof(ImmutableQueue))]
    [DynamicDependency("CreateRange`1", typeof(ImmutableStack))]
    [DynamicDependency("CreateRange`1", typeof(ImmutableHashSet))]
    [DynamicDependency("CreateRange`1", typeof(ImmutableSortedSet))]
    [DynamicDependency("CreateRange`2", typeof(ImmutableDictionary))]
    [DynamicDependency("CreateRange`2", typeof(ImmutableSortedDictionary))]
    [DynamicDependency(PublicParameterlessConstructor, typeof(Collection<>))]
    [DynamicDependency(PublicParameterlessConstructor, typeof(ObservableCollection<>))]
    [DynamicDependency(PublicParameterlessConstructor, typeof(LinkedList<>))]
    [DynamicDependency(PublicParameterlessConstructor, typeof(Queue<>))]
    [DynamicDependency(PublicParameterlessConstructor, typeof(ConcurrentQueue<>))]
    [DynamicDependency(PublicConstructors | PublicProperties, typeof(KeyValuePair<,>))]
    [DynamicDependency(PublicConstructors | PublicProperties, typeof(Tuple<,>))]
    [DynamicDependency(PublicConstructors | PublicProperties, typeof(Tuple<,,>))]
    [DynamicDependency(PublicFields, typeof(ValueTuple<,>))]
    [DynamicDependency(PublicFields, typeof(ValueTuple<,,>))]
    public static void KeepFrameworkTypes()
    {
    }
}
