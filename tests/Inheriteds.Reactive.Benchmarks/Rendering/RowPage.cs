using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.RenderTree;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Inheriteds.Reactive.Benchmarks;

internal sealed record RowItem(int Id, int Value);

/// <summary>What a row is given: its item's id, where the state is, and the page that counts its renders.</summary>
internal sealed record RowPlace(int Id, object State, RowPage Page)
{
    public void Show(RenderTreeBuilder builder, RowItem item)
    {
        builder.AddContent(0, item.Value);
        Page.OnRowRendered(item);
    }
}

/// <summary>Rows in an interactive renderer that diffs as Blazor does, and draws nothing.</summary>
[SuppressMessage("Usage", "BL0006", Justification = "No public renderer is interactive without a browser.")]
internal sealed class RowPage(IServiceProvider services, int rows, Action<RowItem> edit) : Renderer(services, NullLoggerFactory.Instance)
{
    private TaskCompletionSource _shown = new();
    private int _edits;
    private int _renders;

    public override Dispatcher Dispatcher { get; } = Dispatcher.CreateDefault();

    public static RowPage Of<TRow>(int rows, InheritedScope scope, object state, Action<RowItem> edit)
        where TRow : IComponent
    {
        var page = new RowPage(new ServiceCollection().AddSingleton(_ => scope).BuildServiceProvider(), rows, edit);
        page.Dispatcher.InvokeAsync(async () =>
        {
            for (var id = 0; id < rows; id++)
            {
                var parameters = ParameterView.FromDictionary(new Dictionary<string, object> { ["Place"] = new RowPlace(id, state, page) });
                await page.RenderRootComponentAsync(page.AssignRootComponentId(page.InstantiateComponent(typeof(TRow))), parameters);
            }
        }).GetAwaiter().GetResult();
        return page;
    }

    /// <summary>Edits on the dispatcher, as an event handler does.</summary>
    public Task EditOne() => Dispatcher.InvokeAsync(async () =>
    {
        _shown = new(TaskCreationOptions.RunContinuationsAsynchronously);
        edit(new((int)(++_edits * 7_919L % rows), _edits));
        await _shown.Task;
        Check.That(_renders, rows + _edits);
    });

    public void OnRowRendered(RowItem item)
    {
        _renders++;
        if (item.Value == _edits)
        {
            _shown.TrySetResult();
        }
    }

    protected override void HandleException(Exception exception) => _shown.TrySetException(exception);

    protected override Task UpdateDisplayAsync(in RenderBatch renderBatch) => Task.CompletedTask;
}
