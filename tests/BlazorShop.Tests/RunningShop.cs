using System.Diagnostics;
using System.Reflection;
using Microsoft.Playwright;

namespace BlazorShop.Tests;

/// <summary>The example on a free loopback port, and a Chromium to visit it with.</summary>
public sealed class RunningShop : IAsyncLifetime
{
    private const string NoChromium = "No Chromium was found. Put chromium on PATH, or set CHROMIUM_PATH to its executable.";
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private Process _server;
    private IPlaywright _playwright;
    private IBrowser _browser;
    private string _address;

    public async ValueTask InitializeAsync()
    {
        if (FindChromium() is not { } chromium)
        {
            return;
        }

        var listening = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        _server = Process.Start(new ProcessStartInfo("dotnet", [Setting("ShopAssembly"), "--urls", "http://127.0.0.1:0", "--environment", "Development"])
        {
            WorkingDirectory = Setting("ShopFolder"),
            RedirectStandardOutput = true,
        });
        _server.OutputDataReceived += (_, line) =>
        {
            if (line.Data is null)
            {
                listening.TrySetException(new InvalidOperationException("The shop ended before it listened. Run it by hand to see why."));
            }
            else if (line.Data.Split("Now listening on: ") is [_, var address])
            {
                listening.TrySetResult(address);
            }
        };
        _server.BeginOutputReadLine();
        _address = await listening.Task.WaitAsync(TimeSpan.FromMinutes(1));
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
        await page.GotoAsync(_address + path);
        await page.Locator($"[data-renderer={renderer}]").WaitForAsync(new() { Timeout = 90_000 });
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        _server?.Kill();
        _server?.Dispose();
        await (_browser?.DisposeAsync() ?? default);
        _playwright?.Dispose();
    }

    private static string Setting(string key) =>
        typeof(RunningShop).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(setting => setting.Key == key).Value;

    private static string FindChromium() => Environment.GetEnvironmentVariable("CHROMIUM_PATH") is { Length: > 0 } path
        ? File.Exists(path) ? path : null
        : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
}
