#region async
using System.Reactive.Concurrency;
using Inheriteds.Reactive;
#endregion

namespace Manual.Tests.Samples.Async;

public class AsyncSamples : SampleTest
{
    [Fact]
    public async Task A_new_input_is_loaded()
    {
        #region async
        using var scope = new InheritedScope();
        var city = scope.Provide("Oslo");
        var forecast = scope.ProvideAsync(context => context.Of(city), FetchForecast);

        Console.WriteLine(await forecast.WhenLoaded()); // prints: Sun in Oslo
        city.Set("Lima");
        Console.WriteLine(await forecast.WhenLoaded()); // prints: Sun in Lima

        static async Task<string> FetchForecast(string city, CancellationToken token)
        {
            await Task.Yield(); // Call your server here, and pass it the token.
            return $"Sun in {city}";
        }
        #endregion

        AssertPrintsAsCommented("async");
    }

    [Fact]
    public void A_view_sees_loading_then_the_error_then_the_value()
    {
        using var scope = new InheritedScope();

        #region async-view
        var reply = new TaskCompletionSource<int>();
        var unread = scope.ProvideAsync(token => reply.Task);

        scope.ValueOf((AsyncValue<int> state) => state.Match(() => "Loading", count => $"{count} unread", error => error.Message))
            .Subscribe(Console.WriteLine);              // prints: Loading
        reply.SetException(new IOException("Offline")); // prints: Offline

        reply = new TaskCompletionSource<int>();
        unread.Refresh();                               // prints: Loading
        reply.SetResult(3);                             // prints: 3 unread
        #endregion

        AssertPrintsAsCommented("async-view");
    }

    [Fact]
    public void A_debounced_input_is_loaded_once_it_rests()
    {
        using var scope = new InheritedScope();

        #region async-debounce
        var clock = new HistoricalScheduler();
        var query = scope.Provide("p", new() { Key = "query" });
        var results = scope.ProvideAsync(
            context => context.Of(query),
            (text, _) => Task.FromResult($"results for {text}"),
            new() { Key = "results", Debounce = TimeSpan.FromMilliseconds(300), Scheduler = clock });

        query.Set("pe");
        query.Set("pea");
        Console.WriteLine(results.Value); // prints: Reloading(results for p)
        clock.AdvanceBy(TimeSpan.FromMilliseconds(300));
        Console.WriteLine(results.Value); // prints: Loaded(results for pea)
        #endregion

        AssertPrintsAsCommented("async-debounce");
    }

    [Fact]
    public void A_view_hides_what_was_loaded_for_an_earlier_input()
    {
        using var scope = new InheritedScope();

        #region async-earlier
        var login = scope.Provide("ada", new() { Key = "login" });
        var server = new Dictionary<string, TaskCompletionSource<string>> { ["ada"] = new(), ["bob"] = new() };
        var inbox = scope.ProvideAsync(context => context.Of(login), (user, _) => server[user].Task, new() { Key = "inbox" });

        inbox.ValueOf(state => state.HasValue && !state.IsFromEarlierInput ? state.Value : "Loading")
            .Subscribe(Console.WriteLine);     // prints: Loading
        server["ada"].SetResult("Ada's mail"); // prints: Ada's mail
        login.Set("bob");                      // prints: Loading
        server["bob"].SetResult("Bob's mail"); // prints: Bob's mail
        #endregion

        AssertPrintsAsCommented("async-earlier");
    }

    [Fact]
    public async Task A_load_waits_for_the_one_that_it_needs()
    {
        using var scope = new InheritedScope();
        var forecast = scope.ProvideAsync(_ => Task.Run(() => "Sun in Lima"));

        #region async-loaded
        var advice = scope.ProvideAsync(
            context => context.Loaded(forecast),
            (weather, _) => Task.FromResult($"{weather}: take a hat"),
            new() { Key = "advice" });

        Console.WriteLine(await advice.WhenLoaded()); // prints: Sun in Lima: take a hat
        #endregion

        AssertPrintsAsCommented("async-loaded");
    }
}
