using System.Collections.Immutable;
using Fluxor;
using Inheriteds.Reactive.Blazor;
using Inheriteds.Reactive.Collections;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Inheriteds.Reactive.Benchmarks;

/// <summary>One edit of one row's item, until Blazor has rendered it. Each case checks that exactly one row renders for each edit.</summary>
public class BlazorRows
{
    private RowPage _page;

    [Params(1_000, 10_000)]
    public int Rows { get; set; }

    private IEnumerable<RowItem> Items => Enumerable.Range(0, Rows).Select(id => new RowItem(id, 0));

    [Benchmark(Baseline = true)]
    public Task ItemOf() => (_page ??= BuildOurs()).EditOne();

    [Benchmark]
    public Task FluxorSelectors() => (_page ??= BuildFluxor()).EditOne();

    private RowPage BuildOurs()
    {
        var root = new InheritedScope();
        var items = root.ProvideCollection((RowItem item) => item.Id);
        items.AddOrUpdate(Items);
        return RowPage.Of<OurRow>(Rows, root, items, item => items.AddOrUpdate(item));
    }

    private RowPage BuildFluxor()
    {
        var (dispatcher, feature) = (new Fluxor.Dispatcher(), new ListFeature<RowItem>([.. Items], item => item.Id));
        var store = new Store(dispatcher);
        store.AddFeature(feature);
        store.InitializeAsync().GetAwaiter().GetResult();
        return RowPage.Of<FluxorRow>(Rows, scope: null, feature, dispatcher.Dispatch);
    }

    private sealed class OurRow : InheritedComponent
    {
        [Parameter]
        public RowPlace Place { get; set; }

        protected override void BuildRenderTree(RenderTreeBuilder builder) => Place.Show(builder, Of(((CollectionProvider<RowItem, int>)Place.State).ItemOf(Place.Id)).Value);
    }

    // What FluxorComponent does for an injected IStateSelection, without its reflection and throttle.
    private sealed class FluxorRow : ComponentBase
    {
        private StateSelection<ImmutableList<RowItem>, RowItem> _item;

        [Parameter]
        public RowPlace Place { get; set; }

        protected override void OnInitialized()
        {
            _item = new((IFeature<ImmutableList<RowItem>>)Place.State);
            _item.Select(items => items[Place.Id]);
            _item.StateChanged += (_, _) => InvokeAsync(StateHasChanged);
        }

        protected override void BuildRenderTree(RenderTreeBuilder builder) => Place.Show(builder, _item.Value);
    }

    // Generic, so that the other Fluxor cases do not pick it up when they scan this assembly.
    private sealed class ListFeature<T> : Feature<ImmutableList<T>>, IReducer<ImmutableList<T>>
    {
        private readonly Func<T, int> _indexOf;

        public ListFeature(ImmutableList<T> items, Func<T, int> indexOf)
        {
            (State, _indexOf) = (items, indexOf);
            AddReducer(this);
        }

        public override string GetName() => "Rows";

        public bool ShouldReduceStateForAction(object action) => action is T;

        public ImmutableList<T> Reduce(ImmutableList<T> state, object action) => state.SetItem(_indexOf((T)action), (T)action);

        protected override ImmutableList<T> GetInitialState() => [];
    }
}
