using Microsoft.Playwright;

namespace BlazorShop.Tests;

/// <summary>The example in Development, and a Chromium to visit it with.</summary>
public sealed class RunningShop : IAsyncLifetime
{
    private const string NoChromium = "No Chromium was found. Put chromium on PATH, or set CHROMIUM_PATH to its executable.";
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private ShopServer _server;
    private IPlaywright _playwright;
    private IBrowser _browser;

    public async ValueTask InitializeAsync()
    {
        if (FindChromium() is not { } chromium)
        {
            return;
        }

        _server = await ShopServer.StartAsync("Development");
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        Assertions.SetDefaultExpectTimeout(30_000);
    }

    /// <summary>Opens a page as a new visitor, and waits until the named renderer has it.</summary>
    public async Task<IPage> Visit(string path, string renderer)
    {
        Assert.SkipWhen(_browser is null && Environment.GetEnvironmentVariable("CI") != "true", NoChromium);
        Assert.True(_browser is not null, NoChromium);
        var page = await _browser.NewPageAsync(new() { ViewportSize = new() { Width = 1060, Height = 640 } });
        await page.GotoAsync(_server.Address + path);
        await page.Locator($"[data-renderer={renderer}]").WaitForAsync(new() { Timeout = 90_000 });
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        _server?.Dispose();
        await (_browser?.DisposeAsync() ?? default);
        _playwright?.Dispose();
    }

    private static string FindChromium() => Environment.GetEnvironmentVariable("CHROMIUM_PATH") is { Length: > 0 } path
        ? File.Exists(path) ? path : null
        : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
}
