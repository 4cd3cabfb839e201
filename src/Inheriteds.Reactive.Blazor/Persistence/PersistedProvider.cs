using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization.Metadata;
using Inheriteds.Reactive.Persistence;
using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

/// <summary>
/// Provides a value that its content may update, and keeps it in a storage. The content appears once the value is restored, so it never shows
/// or overwrites the initial one by mistake. What prerendering loaded is handed over to the interactive page, which starts with it and loads nothing.
/// </summary>
public sealed class PersistedProvider<T> : ScopeComponent
    where T : notnull
{
    private const string OnlyAString = "Only a string is serialized.";

    private InheritedProvider<T> _provider = null!;
    private PersistedState? _persisted;
    private bool _isReady;

    /// <summary>The value to start with when nothing is stored. It is read once.</summary>
    [Parameter, EditorRequired]
    public T Initial { get; set; } = default!;

    /// <summary>Where the value is kept. There is no default, since a server's folder would be shared by all visitors. It is read once.</summary>
    [Parameter, EditorRequired]
    public IStateStorage Storage { get; set; } = default!;

    /// <summary>Its key in the storage, which no other provider on the page may have. It is read once.</summary>
    [Parameter, EditorRequired]
    public string StorageKey { get; set; } = default!;

    /// <summary>Set it for a storage that prerendering cannot read, such as localStorage. The page then shows the placeholder until it is interactive.</summary>
    [Parameter]
    public bool BrowserOnly { get; set; }

    /// <summary>The value's JSON contract, such as a source-generated one. By default it is found by reflection. It is read once.</summary>
    [Parameter]
    public JsonTypeInfo<T>? TypeInfo { get; set; }

    /// <summary>The provider's key, dependencies and other options. They are read once.</summary>
    [Parameter]
    public ProviderOptions<T>? Options { get; set; }

    /// <summary>Migrations, delays and limits. The component fills in the storage and the hand-over. They are read once.</summary>
    [Parameter]
    public PersistenceOptions? PersistenceOptions { get; set; }

    /// <summary>What is shown until the value is restored. By default, nothing.</summary>
    [Parameter]
    public RenderFragment? Placeholder { get; set; }

    /// <summary>The components that see the restored value. If the load fails, they get the initial one, and the error goes to the scope's errors.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    private protected override RenderFragment? Content => _isReady ? ChildContent : Placeholder;

    private string HandOverKey => $"Inheriteds.Reactive:{StorageKey}";

    /// <inheritdoc/>
    protected override Task OnInitializedAsync()
    {
        ArgumentNullException.ThrowIfNull(Storage);
        ArgumentNullException.ThrowIfNull(StorageKey);
        _provider = Scope.Provide(Initial, Options);
        if (BrowserOnly)
        {
            return Task.CompletedTask;
        }

        if (FindService<PersistentComponentState>() is not { } page)
        {
            return RestoreAsync(handedOver: null);
        }

        // Blazor tells from the callback's target, this component, which render mode the state is for.
        var subscription = page.RegisterOnPersisting(HandOverAsync);
        Scope.DisposalToken.Register(subscription.Dispose);
        return RestoreAsync(TakeOver(page));
    }

    /// <inheritdoc/>
    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (firstRender && _persisted is null && !Scope.IsDisposed)
        {
            await RestoreAsync(handedOver: null);
            StateHasChanged();
        }
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Blazor does not trim the app's own types by default; an app that does passes TypeInfo.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "An app without dynamic code passes TypeInfo.")]
    private async Task RestoreAsync(string? handedOver)
    {
        var options = (PersistenceOptions ?? new()) with { Storage = Storage, HandedOver = handedOver };
        _persisted = TypeInfo is null ? _provider.Persist(StorageKey, options) : _provider.Persist(StorageKey, TypeInfo, options);
        try
        {
            await _persisted.WhenRestored();
        }
        catch (PersistenceException)
        {
            // It is on the scope's errors, and the load is tried again.
        }

        _isReady = true;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = OnlyAString)]
    private string? TakeOver(PersistentComponentState page) => page.TryTakeFromJson<string>(HandOverKey, out var text) ? text : null;

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = OnlyAString)]
    private async Task HandOverAsync()
    {
        try
        {
            // Null if Persist refused its arguments, and an error boundary let the page go on.
            if (_persisted is not null)
            {
                FindService<PersistentComponentState>()!.PersistAsJson(HandOverKey, await _persisted.HandOverAsync());
            }
        }
        catch (PersistenceException)
        {
            // It is on the scope's errors. With nothing handed over, the interactive page loads for itself.
        }
    }
}
