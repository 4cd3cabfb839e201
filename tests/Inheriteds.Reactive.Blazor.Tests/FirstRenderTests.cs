using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.RenderTree;
using Microsoft.Extensions.Logging.Abstractions;

#pragma warning disable BL0006 // What reaches the browser, and when, shows only in a renderer's batches.

namespace Inheriteds.Reactive.Blazor.Tests;

/// <summary>The browser clears prerendered HTML at a root component's first batch, so that batch must have the markup.</summary>
public sealed class FirstRenderTests : StoreContext
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_root_component_sends_nothing_until_its_root_is_ready_and_then_its_markup(bool isRenderPutOff)
    {
        var step = new TaskCompletionSource();
        Root.DelayReady(step.Task);
        await using var renderer = new Recorder(Services) { IsBusy = isRenderPutOff };
        var shown = Task.CompletedTask;
        await renderer.Dispatcher.InvokeAsync(() => { shown = renderer.Show(state => builder => builder.AddContent(0, state.Of<User>().Name)); });
        Assert.Empty(renderer.Batches);

        var user = Root.Provide(new User("Ada"));
        step.SetResult();
        await shown.WaitAsync(DefaultWaitTimeout, Xunit.TestContext.Current.CancellationToken);
        await renderer.Dispatcher.InvokeAsync(renderer.CatchUp);
        Assert.Equal("Ada", renderer.Batches.First());

        user.Set(new User("Grace"));
        await Until(() => renderer.Batches.Contains("Grace"));
    }

    private sealed class Recorder(IServiceProvider services) : Renderer(services, NullLoggerFactory.Instance)
    {
        public override Dispatcher Dispatcher { get; } = Dispatcher.CreateDefault();

        /// <summary>The text that each batch adds.</summary>
        public System.Collections.Concurrent.ConcurrentQueue<string> Batches { get; } = [];

        /// <summary>As a circuit is, while the browser is behind.</summary>
        public bool IsBusy { get; set; }

        public Task Show(RenderFragment<StateReader> content) => RenderRootComponentAsync(
            AssignRootComponentId(InstantiateComponent(typeof(StateView))),
            ParameterView.FromDictionary(new Dictionary<string, object> { [nameof(StateView.ChildContent)] = content }));

        public void CatchUp()
        {
            IsBusy = false;
            ProcessPendingRender();
        }

        protected override void ProcessPendingRender()
        {
            if (!IsBusy)
            {
                base.ProcessPendingRender();
            }
        }

        protected override void HandleException(Exception exception) => Batches.Enqueue(exception.ToString());

        protected override Task UpdateDisplayAsync(in RenderBatch renderBatch)
        {
            var frames = renderBatch.ReferenceFrames.Array.Take(renderBatch.ReferenceFrames.Count);
            Batches.Enqueue(string.Concat(frames.Where(frame => frame.FrameType == RenderTreeFrameType.Text).Select(frame => frame.TextContent)));
            return Task.CompletedTask;
        }
    }
}
