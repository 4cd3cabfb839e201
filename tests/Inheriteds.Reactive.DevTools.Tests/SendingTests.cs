using System.Text.Json;
using Bunit;
using Inheriteds.Reactive.Blazor;
using Inheriteds.Reactive.Queries;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.JSInterop;

namespace Inheriteds.Reactive.DevTools.Tests;

public sealed class SendingTests : BunitContext
{
    private readonly InheritedScope _root = new();
    private readonly FakeBrowser _browser = new();

    public SendingTests() => Services.AddScoped(_ => _root).AddSingleton<IJSRuntime>(_ => _browser);

    [Fact]
    public async Task Without_the_extension_nothing_is_recorded_and_a_write_allocates_nothing()
    {
        _browser.HasExtension = false;
        var count = _root.Provide(0L);
        Render<ReduxDevTools>();
        await _browser.ModuleReleased.Task;
        count.Set(1);

        var before = GC.GetAllocatedBytesForCurrentThread();
        count.Set(2);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.False(_browser.IsConnected);
    }

    [Fact]
    public async Task Awkward_values_are_shown_as_far_as_they_can_be()
    {
        var ring = new Ring();
        ring.Next = ring;
        _root.Provide(ring);
        _root.Provide((double.NaN, DayOfWeek.Monday), new() { Name = "tuple" });
        _root.Provide(Endless(), new() { Name = "endless", Comparer = ReferenceEqualityComparer.Instance });
        _root.Provide(new Work(new TaskCompletionSource<int>().Task, _root));
        _root.Provide(AsyncValue.Failed<int>(new FormatException("Boom")), new() { Name = "load" });
        _root.Compute(_ => (string)null, name: "twin");
        _root.Compute(_ => 2, name: "twin");
        _root.CreateChild("page").Provide(3, new() { Name = "twin" });
        Render<ReduxDevTools>();

        var state = (await _browser.Next()).State;
        Assert.Equal("""{"Next":null}""", state["Ring"].ToJsonString());
        Assert.Equal("""{"Item1":"NaN","Item2":"Monday"}""", state["tuple"].ToJsonString());
        Assert.Contains("over 1 MB", (string)state["endless"]);
        Assert.Equal("""{"Task":"(Task)","Scope":"(InheritedScope)"}""", state["Work"].ToJsonString());
        Assert.Equal("FormatException: Boom", (string)state["load"]["Error"]);
        Assert.Equal((null, 2, 3), (state["twin"], (int)state["twin (2)"], (int)state["page/twin"]));
    }

    [Fact]
    public async Task The_apps_options_shape_the_json()
    {
        _root.Provide(new Ring());
        Render<ReduxDevTools>(with => with.Add(tools => tools.JsonOptions, JsonSerializerOptions.Web));
        Assert.Equal("""{"Ring":{"next":null}}""", (await _browser.Next()).State.ToJsonString());
    }

    [Fact]
    public async Task A_browser_that_falls_behind_holds_up_no_write_and_gets_the_latest_states()
    {
        var (count, answer) = (_root.Provide(0, new() { Name = "count" }), new TaskCompletionSource());
        _browser.Answering = answer.Task;
        Render<ReduxDevTools>(with => with.Add(tools => tools.Capacity, 2));
        await _browser.Next();
        Enumerable.Range(1, 100).ToList().ForEach(value => count.Set(value));
        answer.SetResult();

        Assert.Equal((99, 100), ((int)(await _browser.Next()).State["count"], (int)(await _browser.Next()).State["count"]));
    }

    [Fact]
    public async Task A_loads_answer_is_named_after_its_provider()
    {
        var answer = new TaskCompletionSource<int>();
        _root.ProvideAsync(_ => answer.Task, new() { Name = "weather" });
        Render<ReduxDevTools>();
        await _browser.Next();
        answer.SetResult(20);

        var sent = await _browser.Next();
        Assert.Equal(("weather changed", 20), (sent.Type, (int)sent.State["weather"]["Value"]));
    }

    [Fact]
    public async Task A_querys_entries_are_shown_and_travel_leaves_them_alone()
    {
        var fetches = 0;
        var query = _root.ProvideQuery((int _, CancellationToken _) => Task.FromResult($"milk {++fetches}"), new() { Name = "tasks" });
        using var travel = new TimeTravel(_root, _ => { });
        var empty = travel.Capture();
        await query.FetchAsync(7, Xunit.TestContext.Current.CancellationToken);
        travel.GoTo(empty);
        Render<ReduxDevTools>();

        var state = (await _browser.Next()).State;
        Assert.Contains("milk 1", (string)state["tasks cache"]);
        Assert.Equal(("(Query)", "milk 1"), ((string)state["tasks"], query.Peek(7).Value));
    }

    [Fact]
    public void Traces_and_the_tree_leave_out_what_only_serves_a_component()
    {
        var count = _root.Provide(0, new() { Name = "count" });
        using var log = _root.KeepTrace();
        Render<DependentBuilder<int>>(with => with.Add(builder => builder.Dependency, context => context.Of(count) + 1));
        Render<DependencyListener<int>>(with => with.Add(listener => listener.Dependency, context => context.Of(count) + 1).Add(listener => listener.Listener, _ => { }));
        count.Set(1);

        Assert.Equal(["count"], log.Changes.SelectMany(change => change.Providers).Select(provider => provider.Name));
        Assert.Single(_root.Inspect().ToText().Split('\n'), line => line.Contains('='));
    }

    private static IEnumerable<int> Endless()
    {
        while (true)
        {
            yield return 1;
        }
    }

    private sealed record Work(Task<int> Task, InheritedScope Scope);

    private sealed class Ring
    {
        public Ring Next { get; set; }
    }
}
