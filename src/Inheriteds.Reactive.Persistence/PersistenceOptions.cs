using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>How a provider is kept.</summary>
public sealed record PersistenceOptions
{
    /// <summary>Where it is kept. By default, the folder <c>state</c> under the entry assembly's name in the user's local application data.</summary>
    public IStateStorage? Storage { get; init; }

    /// <summary>Steps from each schema version to the next, starting at 1. The current version is their count plus one. None by default.</summary>
    public IReadOnlyList<Func<JsonNode, JsonNode>> Migrations { get; init; } = [];

    /// <summary>What <see cref="PersistedState.HandOverAsync"/> gave for the same stored value. It is restored at once, instead of a load. Null by default.</summary>
    public string? HandedOver { get; init; }

    /// <summary>How long a save waits after a change, gathering later ones. 250 ms by default.</summary>
    public TimeSpan SaveDelay { get; init; } = TimeSpan.FromMilliseconds(250);

    /// <summary>The wait before a failed load or save is tried again. 5 s by default.</summary>
    public TimeSpan RetryDelay { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>The largest stored form that is loaded or saved. 16 MiB by default.</summary>
    public int MaxBytes { get; init; } = 16 << 20;

    /// <summary>The clock for the delays. The system's by default.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;

    internal StoredForm<T> FormOf<T>(JsonTypeInfo<T> typeInfo, T initial)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(typeInfo);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MaxBytes);
        ArgumentNullException.ThrowIfNull(Migrations);
        return new(typeInfo, initial, [.. Migrations], MaxBytes);
    }
}
