using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace MudTasks.Tests;

public sealed class ServerTests(PublishedBoard board) : BoardTest(board)
{
    [Theory]
    [MemberData(nameof(Renderers))]
    public async Task On_a_slow_server_edits_show_while_they_are_saved_and_never_flicker_back(string renderer)
    {
        var page = await Open(renderer);
        await Switch(page, "Slow");
        await page.EvaluateAsync("""
            () => {
                window.seen = [];
                new MutationObserver(() => seen.push([document.querySelectorAll("td.title").length, document.querySelector("#sync").textContent]))
                    .observe(document, { subtree: true, childList: true, characterData: true });
            }
            """);
        await Button(page, "Delete Plan the team day").ClickAsync();
        await Button(page, "Delete Sketch the landing page").ClickAsync();
        await Expect(page.Locator(".mud-snackbar").Last).ToContainTextAsync("Deleted Sketch");
        await Expect(page.Locator("#sync")).ToHaveTextAsync("");

        Assert.True(await page.EvaluateAsync<bool>("seen.some(([count, sync]) => count === 4 && sync === 'Saving')"));
        Assert.True(await page.EvaluateAsync<bool>("seen.every(([count], index) => index === 0 || count <= seen[index - 1][0])"));
        await Expect(page.Locator("td.title")).ToHaveCountAsync(4);
    }

    [Theory]
    [InlineData("Server", "focus")]
    [InlineData("WebAssembly", "focus")]
    [InlineData("Server", "online")]
    [InlineData("WebAssembly", "online")]
    public async Task On_a_failing_server_an_edit_is_taken_back_and_the_board_recovers_when_the_user_or_the_network_returns(string renderer, string signal)
    {
        ExpectErrors("status of 503");
        var page = await Open(renderer);
        await Switch(page, "Failing");
        await Button(page, "Delete Plan the team day").ClickAsync();
        await Expect(page.Locator(".mud-snackbar")).ToContainTextAsync("The server failed");
        await Expect(page.Locator("#load-error")).ToContainTextAsync("The server failed");
        await Expect(page.Locator("td.title")).ToHaveCountAsync(6);

        await Switch(page, "Normal");
        await Visitor.APIRequest.DeleteAsync($"/api/tasks/{new Guid(1, 0, 0, new byte[8])}");
        await page.EvaluateAsync("type => dispatchEvent(new Event(type))", signal);
        await Expect(page.Locator("td.title")).ToHaveCountAsync(5);
        await Expect(page.Locator("#load-error")).ToHaveCountAsync(0);
    }

    private async Task Switch(IPage page, string mode)
    {
        await page.Locator("#server").GetByText(mode, new() { Exact = true }).ClickAsync();
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (await (await Visitor.APIRequest.GetAsync("/api/mode")).TextAsync() != mode switch { "Normal" => "0", "Slow" => "1", _ => "2" })
        {
            await Task.Delay(50, patience.Token);
        }
    }
}
