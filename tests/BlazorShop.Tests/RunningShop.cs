using BrowserTesting;
using Microsoft.Playwright;

namespace BlazorShop.Tests;

/// <summary>The shop in Development.</summary>
public sealed class RunningShop : RunningExample
{
    public static Task<ExampleServer> StartShopAsync(string environment) =>
        ExampleServer.StartAsync(ExampleServer.Setting("ShopFolder"), ExampleServer.Setting("ShopAssembly"), environment);

    /// <summary>Opens a page as a new visitor, and waits until the named renderer has it.</summary>
    public async Task<IPage> Visit(string path, string renderer)
    {
        var page = await (await NewVisitor(1060, 640)).NewPageAsync();
        await page.GotoAsync(path);
        await WhenRenderedBy(page, renderer);
        return page;
    }

    protected override Task<ExampleServer> StartAsync() => StartShopAsync("Development");
}
