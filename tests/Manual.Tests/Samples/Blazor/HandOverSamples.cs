using Bunit;
using Inheriteds.Reactive;
using Inheriteds.Reactive.Blazor;
using Microsoft.Extensions.DependencyInjection;

namespace Manual.Tests.Samples.Blazor;

public class HandOverSamples : BunitContext
{
    private int _loads;

    [Fact]
    public async Task Marked_state_is_handed_over_and_a_page_awaits_and_refreshes_its_load()
    {
        var builder = new { Services };
        var page = AddBunitPersistentComponentState();

        #region blazor-hand-over
        builder.Services.AddInheriteds(store => store.Session((visitor, services) =>
        {
            visitor.Provide(new User("Ada", Age: 36)).HandOver(services);
            visitor.ProvideAsyncWithHandOver(services, FetchForecast);
        }));
        #endregion

        var weather = Render<Weather>();
        await weather.Find("button").ClickAsync(new());
        await weather.WaitForAssertionAsync(() => Assert.Equal("Sun 2", weather.Find("p").TextContent), TimeSpan.FromSeconds(30));

        page.TriggerOnPersisting();
        Assert.True(page.TryTake<string>($"Inheriteds.Reactive:{typeof(User)}()", out var handed));
        Assert.Contains("Ada", handed);
    }

    private Task<Forecast> FetchForecast(CancellationToken token) => Task.FromResult(new Forecast($"Sun {++_loads}"));
}

public record Forecast(string Text);
