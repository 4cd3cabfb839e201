using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Inheriteds.Reactive.Blazor;

public abstract partial class InheritedComponent
{
    private readonly ReadSet _reads;
    private RenderHandle _handle;
    private ExecutionContext? _ownContext;
    private bool _isRenderQueued;
    private bool _hasOutput;
    private int _isCheckQueued;

    /// <summary>Creates the component.</summary>
    protected InheritedComponent() => _reads = new ReadSet(QueueCheck);

#if NET9_0_OR_GREATER
    /// <summary>Where the component runs, and whether it is interactive.</summary>
    protected RendererInfo RendererInfo => _handle.RendererInfo;
#endif

    void IComponent.Attach(RenderHandle renderHandle) => (_handle, _ownContext) = (renderHandle, ExecutionContext.Capture());

    /// <summary>Whether a render after the first may go ahead.</summary>
    protected virtual bool ShouldRender() => true;

    /// <summary>Asks for a render. State read through this class needs no such call.</summary>
    protected void StateHasChanged()
    {
        if (!_isRenderQueued && _scope is { IsDisposed: false } && (!_hasOutput || ShouldRender()))
        {
            _handle.Dispatcher.AssertAccess();
            _isRenderQueued = true;
            _handle.Render(Render);
        }
    }

    /// <summary>Runs work on the component's dispatcher.</summary>
    protected Task InvokeAsync(Action work) => _handle.Dispatcher.InvokeAsync(work);

    /// <inheritdoc cref="InvokeAsync(Action)"/>
    protected Task InvokeAsync(Func<Task> work) => _handle.Dispatcher.InvokeAsync(work);

    /// <summary>Treats an exception as the component's own, so that an error boundary gets it.</summary>
    protected Task DispatchExceptionAsync(Exception exception) => _handle.DispatchExceptionAsync(exception);

    /// <summary>Runs work on the dispatcher, after what is running there now, unless the component has gone.</summary>
    private protected void Post(Func<Task> work)
    {
        // The caller may be delivering another user's write, and its async locals, such as culture and identity, must not come along.
        if (_ownContext is null)
        {
            Start(null);
        }
        else
        {
            ExecutionContext.Run(_ownContext, Start, null);
        }

        void Start(object? state) => _ = InvokeAsync(() => RunLater(work));
    }

    private async Task RunLater(Func<Task> work)
    {
        await Task.Yield();
        try
        {
            if (!Scope.IsDisposed)
            {
                await work();
            }
        }
        catch (Exception exception) when (!Scope.IsDisposed)
        {
            await DispatchExceptionAsync(exception);
        }
    }

    /// <summary>Whether what it shows is out of date.</summary>
    private protected virtual bool IsStale() => _reads.IsStale();

    /// <summary>Has it render if it is stale, once for a burst of calls.</summary>
    private protected void QueueCheck()
    {
        if (Interlocked.Exchange(ref _isCheckQueued, 1) == 0)
        {
            Post(() =>
            {
                Interlocked.Exchange(ref _isCheckQueued, 0);
                if (IsStale())
                {
                    StateHasChanged();
                }

                return Task.CompletedTask;
            });
        }
    }

    private void Render(RenderTreeBuilder builder)
    {
        var isFirst = !_hasOutput;
        _isRenderQueued = false;
        _hasOutput = true;
        var mayBeOrphan = _reads.IsStale();
        _reads.BeginRender();
        try
        {
            builder.AddContent(0, BuildRenderTree);
        }
        catch when (mayBeOrphan)
        {
            // A row may render before the list that is about to drop it. If it is still here after the list's turn, it throws again.
            builder.Clear();
            _reads.BeginRender();
            Post(async () =>
            {
                await Scope.WhenDelivered();
                await Task.Yield();
                Post(() => InvokeAsync(StateHasChanged));
            });
        }
        catch when (isFirst)
        {
            // The renderer drops this output, and with it the child that would end the component.
            End();
            throw;
        }
        finally
        {
            _reads.EndRender();
            Post(() => InvokeAsync(_reads.DropUnread));
        }

        PlantLifetime(builder);
    }

    // One that fails before its first render has planted no end. Its reads go now, as the renderer may fail with it.
    private void OnLifecycleFailed()
    {
        if (!_hasOutput && !_isRenderQueued)
        {
            _reads.Clear();
            _handle.Render(PlantLifetime);
        }
    }

    private void PlantLifetime(RenderTreeBuilder builder)
    {
        builder.OpenComponent<Lifetime>(1);
        builder.AddComponentParameter(2, nameof(Lifetime.OnEnd), (Action)End);
        builder.CloseComponent();
    }

    private void End()
    {
        _reads.End();
        Scope.Dispose();
    }
}
