using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace MudTasks.Tests;

public sealed class TaskTests(PublishedBoard board) : BoardTest(board)
{
    [Theory]
    [MemberData(nameof(Renderers))]
    public async Task The_dialog_validates_keeps_its_focus_and_saves_on_the_first_valid_submit(string renderer)
    {
        var page = await Open(renderer);
        var dialog = page.GetByRole(AriaRole.Dialog);
        await Button(page, "New task").ClickAsync();
        await Button(page, "Save").ClickAsync();
        await Expect(dialog).ToContainTextAsync("Give the task a title.");

        var title = dialog.GetByLabel("Title");
        await title.PressSequentiallyAsync("Buy milk");
        await Expect(dialog).Not.ToContainTextAsync("Give the task a title.");
        await Expect(title).ToBeFocusedAsync();
        await dialog.GetByLabel("Hours").FillAsync("99");
        await Expect(dialog).ToContainTextAsync("Plan 1 to 40 hours.");
        await dialog.GetByLabel("Hours").FillAsync("8");
        await dialog.GetByLabel("Owner").FillAsync("Grace");
        await dialog.GetByText("Done").ClickAsync();
        await Button(page, "Save").ClickAsync();

        await Expect(page.Locator("td.title").Last).ToHaveTextAsync("Buy milk");
        await Expect(page.Locator("td.owner").Last).ToHaveTextAsync("Grace");
        await Expect(page.Locator("#Done small")).ToHaveTextAsync("11 h planned");
        await Expect(dialog).ToHaveCountAsync(0);

        await Button(page, "Edit Buy milk").ClickAsync();
        await title.FillAsync("Buy nothing");
        await Button(page, "Cancel").ClickAsync();
        await Expect(dialog).ToHaveCountAsync(0);
        await Button(page, "Edit Buy milk").ClickAsync();
        await Expect(title).ToHaveValueAsync("Buy milk");
        await title.FillAsync("Buy bread");
        await title.PressAsync("Enter");
        await Expect(page.Locator("td.title").Last).ToHaveTextAsync("Buy bread");
    }

    [Theory]
    [MemberData(nameof(Renderers))]
    public async Task A_deleted_task_goes_and_undo_brings_it_back(string renderer)
    {
        var page = await Open(renderer);
        await Button(page, "Delete Plan the team day").ClickAsync();
        await Expect(page.Locator(".mud-snackbar")).ToContainTextAsync("Deleted Plan the team day. Tasks left: 5.");
        await Expect(page.Locator("#ToDo b")).ToHaveTextAsync("2");
        await Button(page, "Undo").ClickAsync();
        await Expect(page.Locator("td.title")).ToHaveCountAsync(6);

        await Button(page, "Delete Sketch the landing page").ClickAsync();
        await Expect(page.Locator(".mud-snackbar").Last).ToContainTextAsync("Deleted Sketch");
        await page.ReloadAsync();
        await Expect(page.Locator("td.title")).ToHaveCountAsync(5);
        await Expect(page.Locator("td.title").Last).ToHaveTextAsync("Plan the team day");
    }

    [Theory]
    [MemberData(nameof(Renderers))]
    public async Task A_delete_that_the_server_refuses_is_shown_first_and_then_taken_back(string renderer)
    {
        ExpectErrors("status of 409");
        var page = await Open(renderer);
        await page.EvaluateAsync("""
            () => {
                window.counts = new Set();
                new MutationObserver(() => counts.add(document.querySelectorAll("td.title").length)).observe(document, { subtree: true, childList: true });
            }
            """);
        await Button(page, "Delete Renew the certificate").ClickAsync();
        await Expect(page.Locator(".mud-snackbar")).ToContainTextAsync("cannot be deleted");
        await Expect(page.Locator("td.title")).ToHaveCountAsync(6);
        Assert.True(await page.EvaluateAsync<bool>("counts.has(5)"));
    }

    [Theory]
    [MemberData(nameof(Renderers))]
    public async Task The_tasks_are_loaded_once_and_never_flash_back_to_loading(string renderer)
    {
        await Visitor.AddInitScriptAsync("""
            window.counts = [];
            addEventListener("DOMContentLoaded", () => {
                const note = () => counts.push(document.querySelectorAll("td.title").length);
                note();
                new MutationObserver(note).observe(document, { subtree: true, childList: true });
            });
            """);
        var page = await Open(renderer);
        await page.ClickAsync("#Doing");
        await Expect(page.Locator("td.title")).ToHaveCountAsync(2);
        Assert.Equal("6,2", await page.EvaluateAsync<string>("[...new Set(counts)].join()"));
        Assert.Equal(1, Loads);
    }

    [Fact]
    public async Task A_board_too_large_for_a_circuits_message_still_starts_and_is_loaded_once()
    {
        await Open("Server");
        await Task.WhenAll(Enumerable.Range(0, 150).Select(async _ =>
        {
            var task = new { Title = new string('x', 60), Plan = new { Owner = "Ada", Hours = 1 } };
            Assert.Equal(204, (await Visitor.APIRequest.PutAsync($"/api/tasks/{Guid.NewGuid()}", new() { DataObject = task })).Status);
        }));
        var page = await Open("Server");
        await Expect(page.Locator("#ToDo b")).ToHaveTextAsync("153");
        Assert.Equal(2, Loads);
    }

    [Fact]
    public async Task A_paused_circuit_resumes_with_its_state_and_loads_nothing()
    {
        var page = await Open("Server");
        await page.ClickAsync("#Doing");
        await Expect(page.Locator("td.title")).ToHaveCountAsync(2);

        Assert.True(await page.EvaluateAsync<bool>("Blazor.pauseCircuit()"));
        Assert.True(await page.EvaluateAsync<bool>("Blazor.resumeCircuit()"));
        await Button(page, "Edit Write the release notes").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Dialog)).ToBeVisibleAsync();
        await Expect(page.Locator("td.title")).ToHaveCountAsync(2);
        Assert.Equal(1, Loads);
    }

    [Fact]
    public async Task A_stranger_is_redirected_by_the_response_itself_and_refused_by_the_API()
    {
        var response = await Visitor.APIRequest.GetAsync("/", new() { MaxRedirects = 0 });
        Assert.Equal(302, response.Status);
        Assert.EndsWith("/login", response.Headers["location"]);
        Assert.Equal(401, (await Visitor.APIRequest.GetAsync("/api/tasks", new() { MaxRedirects = 0 })).Status);
    }

    [Theory]
    [MemberData(nameof(Renderers))]
    public async Task After_signing_out_the_next_user_has_a_board_and_notes_of_their_own(string renderer)
    {
        var page = await Open(renderer);
        await NoteTests.AddNote(page, "Mine");
        await Button(page, "Delete Plan the team day").ClickAsync();
        await Expect(page.Locator(".mud-snackbar")).ToContainTextAsync("Deleted");
        await Button(page, "Sign out").ClickAsync();

        // With no renderer named, it is Auto.
        await SignIn(page, $"Not {Name}");
        await page.GetByPlaceholder("Add a note").WaitForAsync();
        await Expect(page.Locator("#account")).ToHaveTextAsync($"Not {Name}");
        await Expect(page.Locator("td.title")).ToHaveCountAsync(6);
        await Expect(page.Locator(".note")).ToHaveCountAsync(0);
    }
}
