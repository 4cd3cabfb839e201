using static Microsoft.Playwright.Assertions;

namespace MudTasks.Tests;

public sealed class LookTests : BoardTest
{
    public LookTests(PublishedBoard board)
        : base(board) => Name = "Ada";

    [Fact]
    public async Task The_board_fits_a_desktop_and_a_phone_and_loads_nothing_from_elsewhere()
    {
        var hosts = new System.Collections.Concurrent.ConcurrentBag<string>();
        Visitor.Request += (_, request) => hosts.Add(new Uri(request.Url).Host);
        var page = await Open("Server");
        await NoteTests.AddNote(page, "Ask about the launch date");
        await NoteTests.AddNote(page, "Demo on Thursday");
        await Expect(page.Locator(".stage b")).ToHaveTextAsync(["3", "2", "1"]);
        if (Environment.GetEnvironmentVariable("TASKS_SCREENSHOT") is { Length: > 0 } path)
        {
            await page.ScreenshotAsync(new() { Path = path });
        }

        await page.SetViewportSizeAsync(380, 700);
        await page.WaitForFunctionAsync("() => document.documentElement.scrollWidth <= 380");
        Assert.Equal(["127.0.0.1"], hosts.Distinct());
    }
}
