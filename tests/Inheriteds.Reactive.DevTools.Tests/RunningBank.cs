using BrowserTesting;
using Microsoft.Playwright;

namespace Inheriteds.Reactive.DevTools.Tests;

/// <summary>The host app, which has a page for each renderer.</summary>
public sealed class RunningBank : RunningExample
{
    public async Task<IPage> Visit(string renderer, bool hasExtension = true)
    {
        var page = await (await NewVisitor(800, 600)).NewPageAsync();
        page.SetDefaultTimeout(90_000);
        if (hasExtension)
        {
            await page.AddInitScriptAsync(scriptPath: Path.Combine(AppContext.BaseDirectory, "extension.js"));
        }

        await page.GotoAsync(renderer);
        await WhenRenderedBy(page, renderer);
        await page.Locator("#note").WaitForAsync();
        if (hasExtension)
        {
            await page.WaitForFunctionAsync("() => tool.inits === 1");
        }

        return page;
    }

    protected override Task<ExampleServer> StartAsync() => ExampleServer.StartAsync(ExampleServer.Setting("HostFolder"), ExampleServer.Setting("HostAssembly"), "Development");
}
