using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace MudTasks.Tests;

public sealed class NoteTests(PublishedBoard board) : BoardTest(board)
{
    private string Key => $"notes-{Name}";

    [Theory]
    [MemberData(nameof(Renderers))]
    public async Task Two_tabs_follow_each_other_and_the_notes_survive_a_reload(string renderer)
    {
        var (first, second) = (await Open(renderer), await Open("Server"));
        await AddNote(first, "Zoë 🎉");
        await Expect(second.Locator(".note > span")).ToHaveTextAsync(["Zoë 🎉"]);
        await AddNote(second, "Two");
        await Expect(first.Locator(".note > span")).ToHaveTextAsync(["Zoë 🎉", "Two"]);
        await first.ReloadAsync();
        await Expect(first.Locator(".note > span")).ToHaveTextAsync(["Zoë 🎉", "Two"], new() { Timeout = 90_000 });
    }

    [Theory]
    [MemberData(nameof(Renderers))]
    public async Task A_megabyte_is_loaded_and_saved(string renderer)
    {
        await Visitor.AddInitScriptAsync($"if (location.host) localStorage['{Key}'] ??= JSON.stringify({{ format: 1, schema: 1, value: {{ Lines: ['word '.repeat(220000)] }} }})");
        var page = await Open(renderer);
        Assert.Equal(1_100_000, await page.Locator(".note > span").EvaluateAsync<int>("note => note.textContent.length"));
        await AddNote(page, "Small");
        await page.WaitForFunctionAsync("key => localStorage[key].length > 1100000 && localStorage[key].includes('Small')", Key);
    }

    [Theory]
    [MemberData(nameof(Renderers))]
    public async Task A_full_storage_is_reported_and_the_note_is_saved_once_there_is_room(string renderer)
    {
        ExpectErrors("localStorage is full");
        var page = await Open(renderer);
        await page.EvaluateAsync("""
            () => {
                for (let size = 1 << 22, count = 0; size >= 1;) {
                    try { localStorage[`filler${count}`] = "x".repeat(size); count++; } catch { size >>= 1; }
                }
            }
            """);
        await AddNote(page, "No room");
        await Expect(page.Locator(".mud-snackbar").First).ToContainTextAsync("localStorage is full");
        await page.EvaluateAsync("localStorage.clear()");
        await page.WaitForFunctionAsync("key => localStorage[key]?.includes('No room')", Key);
    }

    [Fact]
    public async Task A_forbidden_storage_is_reported_and_the_page_works()
    {
        ExpectErrors("forbids this site");
        await Visitor.AddInitScriptAsync("Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('Denied', 'SecurityError'); } })");
        var page = await Open("Server");
        await AddNote(page, "Unsaved");
        await Expect(page.Locator(".mud-snackbar").First).ToContainTextAsync("forbids this site");
    }

    internal static async Task AddNote(IPage page, string text)
    {
        var input = page.GetByPlaceholder("Add a note");
        await input.FillAsync(text);
        await input.PressAsync("Enter");
        await Expect(page.Locator(".note > span").Last).ToHaveTextAsync(text);
        await Expect(input).ToHaveValueAsync("");
    }
}
