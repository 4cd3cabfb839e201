using Bunit;
using Inheriteds.Reactive;
using Inheriteds.Reactive.Hosting;
using Inheriteds.Reactive.Persistence;
using Inheriteds.Reactive.Queries;
using Microsoft.Extensions.DependencyInjection;

namespace Manual.Tests.Samples.Blazor.Tutorial;

public class TutorialSamples : BunitContext
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    [Fact]
    public async Task A_click_changes_the_list_the_budget_and_the_forecasts()
    {
        var builder = new { Services };

        #region tutorial-provide
        builder.Services.AddInheriteds(store => store.App((scope, _) => scope.Provide(new Trip([]))));
        #endregion

        #region tutorial-derive
        builder.Services.AddInheriteds(store => store.App((scope, _) => scope.Derive(Budget.From)));
        #endregion

        #region tutorial-query
        builder.Services.AddInheriteds(store => store.App((scope, _) =>
            scope.ProvideQuery<string, string>(WeatherService.FetchAsync, new() { StaleAfter = TimeSpan.FromMinutes(5) })));
        #endregion

        var (planner, forecasts) = (Render<Planner>(), Render<Forecasts>());
        await planner.Find("button").ClickAsync(new());

        await planner.WaitForAssertionAsync(() => Assert.Equal("Money left: 400", planner.Find("p").TextContent), Patience);
        await forecasts.WaitForAssertionAsync(() => Assert.Equal("Oslo: snow", forecasts.Find("p").TextContent), Patience);

        var renders = await SettledRendersOf(forecasts);
        await planner.Find("button").ClickAsync(new());
        await planner.WaitForAssertionAsync(() => Assert.Equal("Money left: 300", planner.Find("p").TextContent), Patience);
        Assert.Equal(renders, await SettledRendersOf(forecasts));
    }

    [Fact]
    public async Task The_trip_survives_a_restart()
    {
        var folder = Directory.CreateTempSubdirectory();

        Assert.Equal((1, 2), (await AddANight(folder.FullName), await AddANight(folder.FullName)));
        folder.Delete(recursive: true);
    }

    private async Task<int> SettledRendersOf(IRenderedComponent<Forecasts> view)
    {
        await Services.GetRequiredService<InheritedScope>().WhenDelivered();
        return await view.InvokeAsync(() => view.RenderCount);
    }

    private static async Task<int> AddANight(string contentRoot)
    {
        var builder = new { Services = new ServiceCollection(), Environment = new { ContentRootPath = contentRoot } };

        #region tutorial-persist
        var storage = new FileStorage(Path.Combine(builder.Environment.ContentRootPath, "state"));
        builder.Services.AddInheriteds(store => store.App((scope, _) =>
            scope.Provide(new Trip([])).Persist("trip", new() { Storage = storage })));
        #endregion

        await using var services = builder.Services.BuildServiceProvider();
        var app = services.GetRequiredService<AppScope>().Scope;
        await app.WhenReady();
        app.Update<Trip>(trip => trip.AddNightIn("Oslo"));
        return app.Get<Trip>().Visits.Single().Nights;
    }
}
