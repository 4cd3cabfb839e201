using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Adapts the app's JSON contract: options that write all that is state, and options that also read what a person types.</summary>
internal sealed class Contracts
{
    private static readonly ConditionalWeakTable<JsonTypeInfo, Contracts> Known = [];

    private static readonly JsonConverter[] Lenient =
    [
        new WholeNumber<sbyte>(sbyte.MinValue, (ulong)sbyte.MaxValue, n => (sbyte)n, n => n),
        new WholeNumber<byte>(byte.MinValue, byte.MaxValue, n => (byte)n, n => n),
        new WholeNumber<short>(short.MinValue, (ulong)short.MaxValue, n => (short)n, n => n),
        new WholeNumber<ushort>(ushort.MinValue, ushort.MaxValue, n => (ushort)n, n => n),
        new WholeNumber<int>(int.MinValue, int.MaxValue, n => (int)n, n => n),
        new WholeNumber<uint>(uint.MinValue, uint.MaxValue, n => (uint)n, n => n),
        new WholeNumber<long>(long.MinValue, long.MaxValue, n => (long)n, n => n),
        new WholeNumber<ulong>(0, ulong.MaxValue, n => (ulong)n, n => n),
        new IsoDate<DateTime>(JsonMetadataServices.DateTimeConverter), new IsoDate<DateTimeOffset>(JsonMetadataServices.DateTimeOffsetConverter),
    ];

    private readonly ConcurrentDictionary<HashSet<Shape>, JsonSerializerOptions> _reading = new(HashSet<Shape>.CreateSetComparer());
    private readonly JsonSerializerOptions _plain;
    private readonly Shapes _shapes;

    private Contracts(JsonTypeInfo given)
    {
        Reflecting.KeepFrameworkTypes();
        var edited = GivenContract.IsResolved(given) ? null : given;
        var resolver = given.Options.TypeInfoResolver ?? throw new InvalidOperationException("The contract's options have no TypeInfoResolver. Set one.");

        // Defaults are written too: a member left out would come back as its initial value.
        _plain = new JsonSerializerOptions(given.Options)
        {
            DefaultIgnoreCondition = JsonIgnoreCondition.Never,
            NumberHandling = given.Options.NumberHandling | JsonNumberHandling.AllowNamedFloatingPointLiterals,
            MaxDepth = JsonText.MaxDepth,
            TypeInfoResolver = resolver.WithAddedModifier(contract => Adapt(contract, edited)),
        };
        if (edited?.Converter is { } own && own.GetType().Assembly != typeof(JsonConverter).Assembly)
        {
            _plain.Converters.Insert(0, own);
        }

        _plain.MakeReadOnly();
        _shapes = new(given.Type, _plain);
        Writing = With(new(_shapes, templated: null), new(_plain));
        Checked = GivenContract.IsEdited(given) ? null : given.Options;
    }

    public Shape? Root => _shapes.Root;

    public JsonSerializerOptions Writing { get; }

    /// <summary>The app's own options, by which a copy is compared with its original. Null if the contract was edited.</summary>
    public JsonSerializerOptions? Checked { get; }

    public bool TracksReferences => _plain.ReferenceHandler is not null;

    public static Contracts Of(JsonTypeInfo given) => given.IsReadOnly ? Known.GetValue(given, static given => new(given)) : new(given);

    /// <summary>The collections that take after one in the initial value, or in the defaults of the type that holds them.</summary>
    public HashSet<Shape> TemplatedIn(object initial)
    {
        // These take their very type from it: a read-only set's may be the only one that Native AOT has compiled.
        HashSet<Shape> templated = [.. _shapes.All.Where(shape => Snapshots.Is(shape.Type) || shape.Type.Name == "IReadOnlySet`1")];
        if (!TracksReferences)
        {
            var holders = _shapes.All.Where(shape => shape.HoldsKeyed && (shape != Root || shape.Derived.Length > 0));
            templated.UnionWith(holders.SelectMany(shape => Comparers.In(shape, shape.Sample)).Concat(Comparers.In(Root, initial)).Select(place => place.Shape));
        }

        return templated;
    }

    public JsonSerializerOptions Reading(HashSet<Shape> templated) => _reading.GetOrAdd(templated, templated =>
    {
        var options = new JsonSerializerOptions(_plain)
        {
            PropertyNameCaseInsensitive = true,
            AllowTrailingCommas = true,
            ReadCommentHandling = JsonCommentHandling.Skip,
            NumberHandling = _plain.NumberHandling | JsonNumberHandling.AllowReadingFromString,
        };
        Array.ForEach(Lenient, options.Converters.Add);
        return With(new(_shapes, templated), options);
    });

    private static void Adapt(JsonTypeInfo contract, JsonTypeInfo? edited)
    {
        if (contract.Type == edited?.Type)
        {
            GivenContract.CopyTo(contract, edited);
        }

        // It stays known, so that its name in an older file does not pass for a dropped member.
        foreach (var computed in contract.Properties.Where(property => Declarations.IsComputed(property, contract)))
        {
            computed.Get = null;
        }
    }

    // After the app's own converters, which therefore win.
    private static JsonSerializerOptions With(StoredTypes types, JsonSerializerOptions options)
    {
        options.Converters.Add(types);
        options.TypeInfoResolver = options.TypeInfoResolver!.WithAddedModifier(contract =>
        {
            // The serializer refuses this setting on a collection that it does not convert itself.
            foreach (var property in contract.Properties.Where(property => property.NumberHandling is not null && types.CanConvert(property.PropertyType)))
            {
                property.NumberHandling = null;
            }
        });
        options.MakeReadOnly();
        return options;
    }
}
