using BrowserTesting;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Cluster.Tests;

public sealed class RunningCluster : RunningExample
{
    protected override Task<ExampleServer> StartAsync() =>
        ExampleServer.StartAsync(ExampleServer.Setting("ClusterFolder"), ExampleServer.Setting("ClusterAssembly"), "Production");
}

public class ClusterTests(RunningCluster cluster) : IClassFixture<RunningCluster>
{
    [Fact]
    public async Task A_sale_on_one_server_shows_on_the_others_page()
    {
        var visitor = await cluster.NewVisitor(640, 560);
        var (north, south) = (await visitor.NewPageAsync(), await visitor.NewPageAsync());
        await north.GotoAsync("/");
        await south.GotoAsync(await north.GetByRole(AriaRole.Link, new() { Name = "South" }).GetAttributeAsync("href"));
        await Expect(south.Locator("h1")).ToHaveTextAsync("Fruit shop South");
        await Expect(south.Locator("#status")).ToHaveTextAsync("Connected");
        await Expect(PlumsOn(south)).ToHaveTextAsync("2");

        await north.Locator("#Plums button").ClickAsync();
        await Expect(PlumsOn(south)).ToHaveTextAsync("1");
        await Expect(south.Locator("#last")).ToHaveTextAsync("Plums, by North");

        await south.Locator("#Plums button").ClickAsync();
        await Expect(PlumsOn(north)).ToHaveTextAsync("0");

        await north.Locator("#Plums button").ClickAsync();
        await Expect(north.GetByRole(AriaRole.Alert)).ToHaveTextAsync("Plums are sold out.");

        await north.GetByText("Restock").ClickAsync();
        await Expect(PlumsOn(south)).ToHaveTextAsync("2");
        Assert.Equal("Healthy", await (await visitor.APIRequest.GetAsync("/health")).TextAsync());
    }

    private static ILocator PlumsOn(IPage page) => page.Locator("#Plums td").First;
}
