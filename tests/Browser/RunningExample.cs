using Microsoft.Playwright;

namespace BrowserTesting;

/// <summary>An example's server, and a Chromium to visit it with. Without a Chromium, nothing is started.</summary>
public abstract class RunningExample : IAsyncLifetime
{
    private const string NoChromium = "No Chromium was found. Put chromium on PATH, or set CHROMIUM_PATH to its executable.";
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private IPlaywright _playwright;
    private IBrowser _browser;

    public ExampleServer Server { get; private set; }

    public async ValueTask InitializeAsync()
    {
        if (FindChromium() is not { } chromium)
        {
            return;
        }

        Server = await StartAsync();
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        Assertions.SetDefaultExpectTimeout(30_000);
    }

    /// <summary>Waits until the named renderer has the page.</summary>
    public static Task WhenRenderedBy(IPage page, string renderer) => page.Locator($"[data-renderer={renderer}]").WaitForAsync(new() { Timeout = 90_000 });

    /// <summary>A browser profile with nothing stored. Without a Chromium, it skips the test, or fails it under CI.</summary>
    public Task<IBrowserContext> NewVisitor(int width, int height)
    {
        Assert.SkipWhen(_browser is null && Environment.GetEnvironmentVariable("CI") != "true", NoChromium);
        Assert.True(_browser is not null, NoChromium);
        return _browser.NewContextAsync(new() { BaseURL = Server.Address, ViewportSize = new() { Width = width, Height = height } });
    }

    public async ValueTask DisposeAsync()
    {
        Server?.Dispose();
        await (_browser?.DisposeAsync() ?? default);
        _playwright?.Dispose();
        GC.SuppressFinalize(this);
    }

    protected abstract Task<ExampleServer> StartAsync();

    private static string FindChromium() => Environment.GetEnvironmentVariable("CHROMIUM_PATH") is { Length: > 0 } path
        ? File.Exists(path) ? path : null
        : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
}
