using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

// The lifecycle is its own, though named as ComponentBase's: it waits for the root, and runs OnParametersSet again for state.
public abstract partial class InheritedComponent : IComponent, IHandleEvent, IHandleAfterRender
{
    private InheritedScope? _scope;
    private bool _hasStarted;
    private bool _hasRendered;

    /// <summary>
    /// The component's own scope, which its children see. What is provided, computed or listened to here ends with the component.
    /// A handler that outlives the component can still read and write through it.
    /// </summary>
    protected InheritedScope Scope => _scope ?? throw new InvalidOperationException(
        $"{TypeName} has no scope until its parameters are set. Use it in OnInitialized or later.");

    private protected virtual string ScopeName => TypeName;

    [CascadingParameter]
    private InheritedScope? Around { get; set; }

    [Inject]
    private IServiceProvider Services { get; set; } = null!;

    // Without the count of type arguments that the runtime appends.
    private string TypeName => GetType().Name.Split('`')[0];

    /// <inheritdoc cref="ComponentBase.SetParametersAsync"/>
    public new virtual async Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        try
        {
            await (_scope is null ? Start() : Continue());
        }
        catch when (_scope is not null && !_hasOutput && !_isRenderQueued)
        {
            // It has planted no anchor to end it. Its reads go now, as the renderer may fail with it.
            _reads.Close();
            RenderFrameOnly();
            throw;
        }

        HoldUntilHeard();
    }

    async Task IHandleEvent.HandleEventAsync(EventCallbackWorkItem item, object? arg)
    {
        await RenderWhile(item.InvokeAsync(arg));
        if (_reads.Parameters.IsStale())
        {
            await ApplyParameters(mayBeOrphan: true);
        }
        else
        {
            StateHasChanged();
        }

        HoldUntilHeard();
    }

    Task IHandleAfterRender.OnAfterRenderAsync()
    {
        _lifetime.IsInteractive = true;
        if (!_hasOutput)
        {
            return Task.CompletedTask;
        }

        _guard.AfterRender();
        _reader.DropUnread();
        var firstRender = !_hasRendered;
        _hasRendered = true;
        OnAfterRender(firstRender);
        return OnAfterRenderAsync(firstRender);
    }

    /// <summary>Called once, when the first parameters and the scope are there, and the user's root is ready.</summary>
    protected new virtual void OnInitialized()
    {
    }

    /// <inheritdoc cref="OnInitialized"/>
    protected new virtual Task OnInitializedAsync() => Task.CompletedTask;

    /// <summary>Called each time the parameters are set, and when state that it read has changed.</summary>
    protected new virtual void OnParametersSet()
    {
    }

    /// <inheritdoc cref="OnParametersSet"/>
    protected new virtual Task OnParametersSetAsync() => Task.CompletedTask;

    /// <summary>Called after each interactive render.</summary>
    protected new virtual void OnAfterRender(bool firstRender)
    {
    }

    /// <inheritdoc cref="OnAfterRender"/>
    protected new virtual Task OnAfterRenderAsync(bool firstRender) => Task.CompletedTask;

    private protected TService? FindService<TService>()
        where TService : class => Services.GetService(typeof(TService)) as TService;

    private async Task Start()
    {
        _ownContext = ExecutionContext.Capture();
        var parent = Around ?? FindService<InheritedScope>() ?? throw new InvalidOperationException(
            $"{TypeName} found no scope. Call services.AddInheriteds(), or cascade one from above.");
        _rootWork = RootWork.Of(parent.Root);
        _scope = parent.CreateViewScope(ScopeName);
        if (_rootWork.Ready.IsCompletedSuccessfully)
        {
            await Initialize();
            return;
        }

        // Nothing renders meanwhile: the first render of an interactive root component, even an empty one, clears its prerendered HTML.
        await RenderWhile(_rootWork.Ready);
        if (!Scope.IsDisposed)
        {
            await InitializeIfAlive(parent);
        }
    }

    // Only planting the anchor tells whether the component is still there. Starting from within that render puts the markup in the same batch.
    private Task InitializeIfAlive(InheritedScope parent)
    {
        Task? initializing = null;
        _lifetime.OnAttached = () => initializing = Initialize();
        RenderFrameOnly();
        if (initializing is not null)
        {
            return initializing;
        }

        // It has gone, or the renderer has put the render off.
        Scope.Dispose();
        _lifetime.OnAttached = () =>
        {
            if (!parent.IsDisposed)
            {
                _scope = parent.CreateViewScope(ScopeName);
                _lifetime.Hold(Initialize());
            }
        };
        return Task.CompletedTask;
    }

    private async Task Initialize()
    {
        _hasStarted = true;
        OnInitialized();
        await RenderWhile(OnInitializedAsync());
        await ApplyParameters(mayBeOrphan: false);
    }

    private Task Continue() => Around is not null && Around != Scope.Parent && !Scope.IsDisposed
        ? throw new InvalidOperationException($"The scope around {TypeName} was replaced. Put @key=\"scope\" on the CascadingValue, so that its content starts afresh.")
        : ApplyParameters(mayBeOrphan: _reads.Parameters.IsStale());

    private async Task ApplyParameters(bool mayBeOrphan)
    {
        if (!_hasStarted || Scope.IsDisposed)
        {
            return;
        }

        try
        {
            await RenderWhile(_reads.RunParameters(() =>
            {
                OnParametersSet();
                return OnParametersSetAsync();
            }));
        }
        catch (Exception exception) when (mayBeOrphan && exception is not NavigationException)
        {
            // As with markup: the list that is about to drop this row has its turn first.
            _guard.AfterOthers(() => ApplyParameters(mayBeOrphan: false));
            return;
        }

        StateHasChanged();
    }

    /// <summary>Shows the state so far while the work is under way.</summary>
    private async Task RenderWhile(Task work)
    {
        if (!work.IsCompleted)
        {
            StateHasChanged();
        }

        try
        {
            await work;
        }
        catch (OperationCanceledException) when (work.IsCanceled)
        {
            // As in ComponentBase, cancelled work is no error.
        }
    }
}
