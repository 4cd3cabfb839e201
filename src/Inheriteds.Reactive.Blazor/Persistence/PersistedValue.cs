using Inheriteds.Reactive.Persistence;
using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

/// <summary>
/// What a <see cref="PersistedProvider{T}"/> provides for one key. Each has a scope of its own, so that a handler which
/// outlives the old key's content cannot write to the new key's value.
/// </summary>
internal sealed class PersistedValue<T> : ScopeComponent
    where T : notnull
{
    private Func<string?, PersistedState> _persist = null!;
    private PersistedState? _persisted;
    private string _key = "";
    private bool _isReady;

    [Parameter]
    public PersistedProvider<T> Owner { get; set; } = null!;

    private protected override string ScopeName => Owner.StorageKey;

    private protected override RenderFragment? Content => _isReady ? Owner.ChildContent : Owner.Placeholder;

#if NET9_0_OR_GREATER
    private bool MayBeForCircuit => AssignedRenderMode is not Microsoft.AspNetCore.Components.Web.InteractiveWebAssemblyRenderMode;
#else
    private static bool MayBeForCircuit => true;
#endif

    protected override Task OnInitializedAsync()
    {
        var (provider, typeInfo) = (Scope.Provide(Owner.Initial, Owner.Options), Owner.TypeInfo);
        var isInBrowser = Owner.Storage is WebStorage;

        // A closing tab gives no time for a last save.
        var options = (Owner.PersistenceOptions ?? (isInBrowser ? new() { SaveDelay = TimeSpan.Zero } : new())) with { Storage = Owner.Storage };
        _key = Owner.StorageKey;

        // This quiets the compiler alone. An app that is trimmed still gets the warning, with its remedy.
#pragma warning disable IL2026, IL3050
        _persist = text => typeInfo is null ? provider.Persist(_key, options with { HandedOver = text }) : provider.Persist(_key, typeInfo, options with { HandedOver = text });
#pragma warning restore IL2026, IL3050
        if (Owner.BrowserOnly || isInBrowser)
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
        return RestoreAsync(page.TakeText(_key, out _));
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (firstRender && _persisted is null && !Scope.IsDisposed)
        {
            await RestoreAsync(handedOver: null);
            StateHasChanged();
        }
    }

    private async Task RestoreAsync(string? handedOver)
    {
        _persisted = _persist(handedOver);
        KeepErrorsOpenFor(_persisted);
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

    // A circuit disposes its components and then its root, whose errors would be complete before a failed last save is reported.
    private void KeepErrorsOpenFor(PersistedState persisted)
    {
        var (root, saved) = (Scope.Root, new TaskCompletionSource());
        var withRoot = root.DisposalToken.Register(() => root.DelayDisposal(saved.Task));
        Scope.DisposalToken.Register(() => _ = SaveLastAsync());

        async Task SaveLastAsync()
        {
            await persisted.DisposeAsync().AsTask().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            saved.SetResult();
            withRoot.Unregister();
        }
    }

    private async Task HandOverAsync()
    {
        try
        {
            // Null if Persist refused its arguments, and an error boundary let the page go on.
            if (_persisted is not null)
            {
                FindService<PersistentComponentState>()!.PutText(_key, await _persisted.HandOverAsync(), MayBeForCircuit);
            }
        }
        catch (PersistenceException)
        {
            // It is on the scope's errors. With nothing handed over, the interactive page loads for itself.
        }
    }
}
