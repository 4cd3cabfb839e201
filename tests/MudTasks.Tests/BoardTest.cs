using System.Collections.Concurrent;
using BrowserTesting;
using Microsoft.Playwright;

namespace MudTasks.Tests;

/// <summary>One visitor of the board. The test fails on any error in the browser's console or the server's log, and on a lost circuit.</summary>
public abstract class BoardTest(PublishedBoard board) : IAsyncLifetime
{
    private readonly ConcurrentQueue<string> _problems = new();
    private string[] _expected = [];

    public static TheoryData<string> Renderers => ["Server", "WebAssembly"];

    protected IBrowserContext Visitor { get; private set; }

    protected string Name { get; init; } = $"Ada{Guid.NewGuid():N}"[..12];

    /// <summary>How often the server has been asked for the tasks during this test.</summary>
    protected int Loads => board.Server.Log.Count(line => line.Contains("Request starting", StringComparison.Ordinal) && line.Contains("GET", StringComparison.Ordinal) && line.Contains("/api/tasks", StringComparison.Ordinal));

    public async ValueTask InitializeAsync()
    {
        Visitor = await board.NewVisitor(1200, 640);
        Visitor.SetDefaultTimeout(60_000);
        board.Server.Log.Clear();
        Visitor.WebError += (_, error) => _problems.Enqueue(error.Error);
        Visitor.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                _problems.Enqueue(message.Text);
            }
        };
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        if (Visitor is null)
        {
            return;
        }

        foreach (var page in Visitor.Pages)
        {
            if (await page.Locator("#blazor-error-ui:visible, #components-reconnect-modal:visible").CountAsync() > 0)
            {
                _problems.Enqueue("The page shows that it has failed, or lost its circuit.");
            }
        }

        // An entry of the log is its level and category, and then its message.
        var log = board.Server.Log.ToArray();
        var logged = log.Index().Where(line => line.Item.Split(':')[0] is "fail" or "crit").Select(line => string.Join('\n', log.Skip(line.Index).Take(8)));
        var problems = _problems.Concat(logged).Where(problem => !_expected.Any(problem.Contains)).ToList();
        await Visitor.DisposeAsync();
        Assert.True(problems.Count == 0, string.Join('\n', problems));
    }

    protected static ILocator Button(IPage page, string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    /// <summary>Lets through the errors that the test provokes.</summary>
    protected void ExpectErrors(params string[] texts) => _expected = texts;

    protected static async Task SignIn(IPage page, string name)
    {
        await page.GetByLabel("Your name").FillAsync(name);
        await Button(page, "Sign in").ClickAsync();
        await page.Locator("#account").WaitForAsync();
    }

    /// <summary>Opens the board in a new tab, signed in, and waits until the named renderer has it.</summary>
    protected async Task<IPage> Open(string renderer)
    {
        if (Visitor.Pages.Count == 0)
        {
            // Without a page, so that no other renderer is started on the way.
            var form = await (await Visitor.APIRequest.GetAsync("/login")).TextAsync();
            var fields = Visitor.APIRequest.CreateFormData().Set("name", Name).Set("__RequestVerificationToken", form.Split("name=\"__RequestVerificationToken\" value=\"")[1].Split('"')[0]);
            Assert.Equal(302, (await Visitor.APIRequest.PostAsync("/signin", new() { Form = fields, MaxRedirects = 0 })).Status);
        }

        var page = await Visitor.NewPageAsync();
        await page.GotoAsync($"/?renderer={renderer}");
        await RunningExample.WhenRenderedBy(page, renderer);
        await page.GetByPlaceholder("Add a note").WaitForAsync();
        return page;
    }
}
