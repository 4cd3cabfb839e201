using System.Collections.Immutable;
using System.Reactive.Concurrency;
using System.Text;
using System.Text.Json.Serialization;
using Inheriteds.Reactive.Hosting;
using Inheriteds.Reactive.Queries;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Infrastructure;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Inheriteds.Reactive.Blazor.Tests;

public sealed partial class HandOverTests : StoreContext, IPersistentComponentStateStore
{
    private readonly List<string> _errors = [];
    private Dictionary<string, byte[]> _page = [];
    private IComponentRenderMode _mode = RenderMode.InteractiveServer;
    private int _loads;

    private string Html => string.Concat(_page.Select(entry => entry.Key + Encoding.UTF8.GetString(entry.Value)));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_marked_value_stays_from_root_to_root_and_an_unmarked_one_is_not_in_the_page(bool hasContract)
    {
        for (var age = 30; age < 33; age++)
        {
            await Visit((root, services) =>
            {
                root.Provide("secret");
                var user = root.Provide(new User("Ada"));
                Assert.Equal(age, (hasContract ? user.HandOver(services, Json.Default.User) : user.HandOver(services)).Value.Age);
                user.Update(it => it with { Age = it.Age + 1 });
            });
        }

        Assert.DoesNotContain("secret", Html);
        Assert.Empty(_errors);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_querys_entry_is_fetched_again_only_when_its_age_says_so_whatever_the_clocks(bool hasContract)
    {
        foreach (var (year, loads) in new[] { (2040, 1), (2000, 1), (2020, 2) })
        {
            await Visit((root, services) =>
            {
                var clock = new HistoricalScheduler(new DateTimeOffset(year, 1, 1, 0, 0, 0, TimeSpan.Zero));
                var users = root.ProvideQuery((int age, CancellationToken _) => Task.FromResult(new User($"Load {++_loads}", age)), new() { Scheduler = clock });
                (hasContract ? users.HandOver(services, Json.Default.CachedValueInt32UserArray) : users.HandOver(services)).Observe(7).Subscribe(_ => { });
                Assert.Equal(new User($"Load {loads}", 7), users.Peek(7).Value);
                clock.AdvanceBy(TimeSpan.FromSeconds(6));
            });
        }

        Assert.Empty(_errors);
    }

    [Fact]
    public async Task Pages_under_a_tuple_key_are_handed_over()
    {
        for (var visit = 0; visit < 2; visit++)
        {
            await Visit((root, services) =>
            {
                var feed = root.ProvidePagedQuery(
                    ((string, int) _, string _, CancellationToken _) => Task.FromResult(new Paged<int>([++_loads], "more")), new() { Scheduler = new HistoricalScheduler() });
                _ = feed.HandOver(services).LoadMoreAsync(("news", 1));
                Assert.Equal(Enumerable.Range(1, visit + 1), feed.Peek(("news", 1)).Value.Items);
                Assert.Equal(visit + 1, feed.Peek(("news", 1)).Value.PageCount);
            });
        }
    }

    [Fact]
    public async Task A_load_that_is_under_way_is_awaited_and_the_next_root_starts_loaded()
    {
        await Visit((root, services) => root.ProvideAsyncWithHandOver(services, LoadNames));
        await Visit((root, services) => Assert.Equal(["Ada"], root.ProvideAsyncWithHandOver(services, LoadNames).Value.Value));
        Assert.Equal(1, _loads);

        await Visit((root, services) => root.ProvideAsyncWithHandOver(services, LoadNames).Refresh());
        Assert.Equal(2, _loads);

        async Task<ImmutableList<string>> LoadNames(CancellationToken token)
        {
            _loads++;
            await Task.Delay(1, token);
            return ["Ada"];
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_loaded_value_is_taken_over_for_its_own_input_alone(bool hasContract)
    {
        foreach (var (age, loads) in new[] { (1, 1), (1, 1), (2, 2) })
        {
            await Visit((root, services) =>
            {
                var user = hasContract
                    ? root.ProvideAsyncWithHandOver(services, _ => ("secret", age), Load, Json.Default.User)
                    : root.ProvideAsyncWithHandOver<(string, int), User>(services, _ => ("secret", age), Load);
                Assert.Equal((age, loads), (user.Value.Value.Age, _loads));
            });
        }

        Assert.DoesNotContain("secret", Html);

        Task<User> Load((string, int Age) input, CancellationToken token)
        {
            _loads++;
            return Task.FromResult(new User("Ada", input.Age));
        }
    }

    [Fact]
    public async Task A_failed_load_is_not_handed_over()
    {
        await Visit((root, services) => root.ProvideAsyncWithHandOver(services, _ => Task.FromException<User>(new IOException()), Json.Default.User));
        Assert.Equal((0, 0), (_page.Count, _errors.Count));
    }

    [Fact]
    public async Task Two_providers_of_one_name_are_reported_and_neither_is_handed_over()
    {
        await Visit((root, services) =>
        {
            root.CreateChild().Provide(1).HandOver(services);
            root.CreateChild().Provide(2).HandOver(services);
            root.Provide(3, new() { Key = "third" }).HandOver(services);
            using var left = root.CreateChild();
            left.Provide(4, new() { Key = "third" }).HandOver(services);
        });
        Assert.Contains("third", Assert.Single(_page).Key);
        Assert.Equal(2, _errors.Count(error => error.Contains("a Key of its own", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(1, 1_000_000)]
    [InlineData(40, 2_000)]
    public async Task A_circuit_gets_more_than_fits_in_its_message(int count, int length)
    {
        var large = new string('x', length);
        await Visit((root, services) => Provide(root, services).ForEach(text => text.Set(large)));
        Assert.InRange(Html.Length, 1, 16_000);
        await Visit((root, services) => Assert.All(Provide(root, services), text => Assert.Equal(large, text.Value)));

        List<InheritedProvider<string>> Provide(InheritedScope root, IServiceProvider services) =>
            [.. Enumerable.Range(0, count).Select(key => root.Provide("", new() { Key = key }).HandOver(services))];
    }

    [Fact]
    public async Task A_large_value_that_the_server_no_longer_has_is_reported()
    {
        await Visit((root, services) => root.Provide("").HandOver(services).Set(new string('x', 100_000)));
        var ticket = new Dictionary<string, byte[]>(_page);
        await Visit((root, services) => root.Provide("").HandOver(services));
        _page = ticket;
        await Visit((root, services) => Assert.Equal("", root.Provide("").HandOver(services).Value));
        Assert.Contains("this server does not have it", Assert.Single(_errors));
    }

    [Fact]
    public async Task WebAssembly_gets_a_large_value_whole_and_none_that_is_for_Server_alone()
    {
        _mode = RenderMode.InteractiveWebAssembly;
        await Visit((root, services) =>
        {
            root.Provide(new string('x', 100_000)).HandOver(services);
            root.Provide(new User("secret")).HandOver(services, RenderMode.InteractiveServer);
        });
        Assert.True(Html.Length > 100_000);
        Assert.DoesNotContain("secret", Html);
    }

    [Fact]
    public void App_wide_state_is_refused()
    {
        using var services = new ServiceCollection().AddInheriteds().BuildServiceProvider();
        var shared = services.GetRequiredService<AppScope>().Scope.Provide(1);
        Assert.Contains("app-wide", Assert.Throws<InvalidOperationException>(() => shared.HandOver(services)).Message);
    }

    bool IPersistentComponentStateStore.SupportsRenderMode(IComponentRenderMode renderMode) => renderMode == _mode;

    Task<IDictionary<string, byte[]>> IPersistentComponentStateStore.GetPersistedStateAsync() => Task.FromResult<IDictionary<string, byte[]>>(_page);

    Task IPersistentComponentStateStore.PersistStateAsync(IReadOnlyDictionary<string, byte[]> state) => Done(_page = new(state));

    /// <summary>One root's life: it takes what the last one left, and leaves its own.</summary>
    private async Task Visit(Action<InheritedScope, IServiceProvider> setUp)
    {
        var manager = new ComponentStatePersistenceManager(NullLogger<ComponentStatePersistenceManager>.Instance);
        await manager.RestoreStateAsync(this);
        using var services = new ServiceCollection().AddSingleton(manager.State).BuildServiceProvider();
        using var root = new InheritedScope();
        root.Errors.Subscribe(error => _errors.Add(error.Exception.Message));
        setUp(root, services);
        await manager.PersistStateAsync(this, Renderer);
    }

    [JsonSerializable(typeof(User))]
    [JsonSerializable(typeof(CachedValue<int, User>[]))]
    [JsonSerializable(typeof((string, int)))]
    private sealed partial class Json : JsonSerializerContext;
}
