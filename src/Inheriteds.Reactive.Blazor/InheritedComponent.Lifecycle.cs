using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Inheriteds.Reactive.Blazor;

// ComponentBase gives no way around BuildRenderTree, which is where reads are tracked and the end of life is planted.
public abstract partial class InheritedComponent : IComponent, IHandleEvent, IHandleAfterRender
{
    private InheritedScope? _scope;
    private bool _hasRendered;

    /// <summary>The component's own scope, below the one around it. What is provided, computed or listened to here ends with the component.</summary>
    protected InheritedScope Scope => _scope ?? throw new InvalidOperationException(
        $"{TypeName} has no scope until its parameters are set. Use it in OnInitialized or later.");

    [CascadingParameter]
    private InheritedScope? Around { get; set; }

    [Inject]
    private IServiceProvider Services { get; set; } = null!;

    /// <inheritdoc/>
    public virtual async Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        try
        {
            await RunLifecycle();
        }
        catch when (_scope is not null)
        {
            OnLifecycleFailed();
            throw;
        }
    }

    Task IHandleEvent.HandleEventAsync(EventCallbackWorkItem item, object? arg) => RenderAround(item.InvokeAsync(arg));

    Task IHandleAfterRender.OnAfterRenderAsync()
    {
        var firstRender = !_hasRendered;
        _hasRendered = true;
        OnAfterRender(firstRender);
        return OnAfterRenderAsync(firstRender);
    }

    private protected virtual string ScopeName => TypeName;

    // Without the count of type arguments that the runtime appends.
    private string TypeName => GetType().Name.Split('`')[0];

    private protected TService? FindService<TService>()
        where TService : class => Services.GetService(typeof(TService)) as TService;

    /// <summary>Called once, when the first parameters and the scope are there.</summary>
    protected virtual void OnInitialized()
    {
    }

    /// <inheritdoc cref="OnInitialized"/>
    protected virtual Task OnInitializedAsync() => Task.CompletedTask;

    /// <summary>Called each time the parameters are set.</summary>
    protected virtual void OnParametersSet()
    {
    }

    /// <inheritdoc cref="OnParametersSet"/>
    protected virtual Task OnParametersSetAsync() => Task.CompletedTask;

    /// <summary>Called after each interactive render.</summary>
    protected virtual void OnAfterRender(bool firstRender)
    {
    }

    /// <inheritdoc cref="OnAfterRender"/>
    protected virtual Task OnAfterRenderAsync(bool firstRender) => Task.CompletedTask;

    /// <summary>Writes the markup.</summary>
    protected virtual void BuildRenderTree(RenderTreeBuilder builder)
    {
    }

    private async Task RunLifecycle()
    {
        if (_scope is null)
        {
            var parent = Around ?? FindService<InheritedScope>() ?? throw new InvalidOperationException(
                $"{TypeName} found no scope. Call services.AddInheriteds(), or cascade one from above.");
            _scope = parent.CreateChild(ScopeName);
            OnInitialized();
            if (OnInitializedAsync() is { IsCompletedSuccessfully: false } initializing)
            {
                await RenderAround(initializing);
            }
        }
        else if (Around is not null && Around != _scope.Parent)
        {
            throw new InvalidOperationException($"The scope around {TypeName} was replaced. Put @key=\"scope\" on the CascadingValue, so that its content starts afresh.");
        }

        if (!Scope.IsDisposed)
        {
            OnParametersSet();
            await RenderAround(OnParametersSetAsync());
        }
    }

    private async Task RenderAround(Task work)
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

        StateHasChanged();
    }
}
