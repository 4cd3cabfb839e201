using System.Text.Json.Serialization.Metadata;
using Inheriteds.Reactive.Persistence;
using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

/// <summary>
/// Provides a value that its content may update, and keeps it in a storage. The content appears once the value is restored, so it never shows
/// or overwrites the initial one by mistake. What prerendering loaded is handed over to the interactive page, which starts with it and loads nothing.
/// When the storage or a key changes, the old value is saved, and the content starts afresh with the new one.
/// </summary>
public sealed class PersistedProvider<T> : ScopeComponent
    where T : notnull
{
    private StoragePlace? _place;

    /// <summary>The value to start with when nothing is stored. It is read once for each key.</summary>
    [Parameter, EditorRequired]
    public T Initial { get; set; } = default!;

    /// <summary>Where the value is kept. There is no default, since a server's folder would be shared by all visitors.</summary>
    [Parameter, EditorRequired]
    public IStateStorage Storage { get; set; } = default!;

    /// <summary>Its key in the storage, which no other provider on the page may have.</summary>
    [Parameter, EditorRequired]
    public string StorageKey { get; set; } = default!;

    /// <summary>Set it for a storage of your own that prerendering cannot read. The placeholder then stays until the page is interactive, as it does for a <see cref="WebStorage"/>.</summary>
    [Parameter]
    public bool BrowserOnly { get; set; }

    /// <summary>The value's JSON contract, such as a source-generated one. By default it is found by reflection, of which trimming warns. It is read once for each key.</summary>
    [Parameter]
    public JsonTypeInfo<T>? TypeInfo { get; set; }

    /// <summary>The provider's key, dependencies and other options. They are read once for each key.</summary>
    [Parameter]
    public ProviderOptions<T>? Options { get; set; }

    /// <summary>Migrations, delays and limits. The component fills in the storage and the hand-over. They are read once for each key.</summary>
    [Parameter]
    public PersistenceOptions? PersistenceOptions { get; set; }

    /// <summary>What is shown until the value is restored. By default, nothing.</summary>
    [Parameter]
    public RenderFragment? Placeholder { get; set; }

    /// <summary>The components that see the restored value. If the load fails, they get the initial one, and the error goes to the scope's errors.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    private protected override RenderFragment Content => builder =>
    {
        builder.OpenComponent<PersistedValue<T>>(0);
        builder.SetKey(_place);
        builder.AddComponentParameter(1, nameof(PersistedValue<>.Owner), this);
        builder.CloseComponent();
    };

    /// <inheritdoc/>
    protected override void OnParametersSet()
    {
        ArgumentNullException.ThrowIfNull(Storage);
        ArgumentNullException.ThrowIfNull(StorageKey);
        if (_place is null || !_place.Is(Storage, StorageKey, Options?.Key))
        {
            _place = new(Storage, StorageKey, Options?.Key);
        }
    }
}
