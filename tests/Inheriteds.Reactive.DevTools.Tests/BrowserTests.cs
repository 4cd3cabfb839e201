using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Inheriteds.Reactive.DevTools.Tests;

public sealed class BrowserTests(RunningBank bank) : IClassFixture<RunningBank>, IAsyncDisposable
{
    private IPage _page;

    public static TheoryData<string> Renderers => ["Server", "WebAssembly"];

    public ValueTask DisposeAsync() => _page?.Context.DisposeAsync() ?? default;

    [Theory, MemberData(nameof(Renderers))]
    public async Task Changes_are_listed_by_name_and_each_button_works_on_exact_values(string renderer)
    {
        _page = await bank.Visit(renderer);
        await Change("#deposit");
        await Change("#bonus");
        Assert.Equal(["@@INIT", "Teller.Deposit", "Pay the bonus"], await Types());
        Assert.StartsWith("""{"Account":{"Id":"9007199254740993","Balance":4.1},""", await _page.EvaluateAsync<string>("tool.entries[2].state"));
        Assert.Equal("Bank", await _page.EvaluateAsync<string>("tool.options.name"));

        await _page.EvaluateAsync("tool.jump(0)");
        await Shows("1.10", twice: "2.20");
        await _page.EvaluateAsync("tool.dispatch({ type: 'JUMP_TO_STATE', index: 1 })");
        await Shows("2.10", twice: "4.20");
        Assert.Equal(3, (await Types()).Length);

        await Restart("COMMIT");
        await Change("#deposit");
        await Shows("3.10", twice: "6.20");
        await Restart("ROLLBACK");
        await Shows("2.10", twice: "4.20");
        await Restart("RESET");
        await Shows("1.10", twice: "2.20");

        await _page.EvaluateAsync("tool.dispatch({ type: 'PAUSE_RECORDING', status: true })");
        await _page.ClickAsync("#deposit");
        await Shows("2.10", twice: "4.20");
        await _page.EvaluateAsync("tool.dispatch({ type: 'PAUSE_RECORDING', status: false })");
        await Change("#bonus");
        Assert.Equal(["@@INIT", "Pay the bonus"], await Types());
        Assert.Empty(await _page.EvaluateAsync<string[]>("tool.errors"));
    }

    [Theory, MemberData(nameof(Renderers))]
    public async Task App_wide_left_out_and_stored_values_stay_and_disconnecting_comes_back(string renderer)
    {
        _page = await bank.Visit(renderer);
        var rate = int.Parse(await _page.InnerTextAsync("#rate"), null);
        await _page.ClickAsync("#raise");
        await _page.ClickAsync("#repin");
        await Change("#break");
        Assert.Equal(["@@INIT", "Teller changed Unreadable"], await Types());

        // The state is now larger than a message that a circuit accepts.
        await Change("#write");
        await _page.WaitForFunctionAsync("() => localStorage.note?.length > 40000");
        await _page.EvaluateAsync("tool.jump(2)");
        await _page.EvaluateAsync("tool.jump(0)");
        await Expect(_page.Locator("#note")).ToHaveTextAsync("4");
        await Expect(_page.Locator("#unreadable")).ToHaveTextAsync("0");
        await Expect(_page.Locator("#rate")).ToHaveTextAsync($"{rate + 1}");
        await Expect(_page.Locator("#pin")).ToHaveTextAsync("9876");
        var sent = await _page.EvaluateAsync<string>("JSON.stringify(tool.entries)");
        Assert.DoesNotMatch("Rate|Pin|9876|DependentBuilder", sent);
        Assert.Contains("Unreadable is not shown: serializing it threw FormatException", sent);
        Assert.True(await _page.EvaluateAsync<bool>("localStorage.note.length > 40000"));

        await _page.ClickAsync("#leave");
        await Expect(_page.Locator("#note")).ToHaveTextAsync("40000");
        await _page.WaitForFunctionAsync("() => tool.listener === null");
    }

    [Fact]
    public async Task Only_the_latest_states_are_kept_and_reset_still_reaches_the_first()
    {
        _page = await bank.Visit("Server");
        for (var i = 0; i < 7; i++)
        {
            await Change("#deposit");
        }

        await _page.EvaluateAsync("tool.jump(2)");
        Assert.Contains("no longer keeps", Assert.Single(await _page.EvaluateAsync<string[]>("tool.errors")));
        await _page.EvaluateAsync("tool.dispatch({ type: 'JUMP_TO_ACTION', actionId: 0 })");
        await Shows("4.10", twice: "8.20");

        // A filter in the extension has shifted the ids.
        await _page.EvaluateAsync("tool.dispatch({ type: 'JUMP_TO_ACTION', actionId: 4 }, tool.entries[6].state)");
        await Shows("7.10", twice: "14.20");
        await Restart("RESET");
        await Shows("1.10", twice: "2.20");
    }

    [Fact]
    public async Task Skip_is_offered_for_the_sake_of_the_jump_button_and_is_refused()
    {
        _page = await bank.Visit("Server");
        Assert.True(await _page.EvaluateAsync<bool>("tool.options.features.skip"));
        await _page.EvaluateAsync("tool.dispatch({ type: 'TOGGLE_ACTION', id: 1 })");
        Assert.Contains("Use Jump", Assert.Single(await _page.EvaluateAsync<string[]>("tool.errors")));
    }

    [Fact]
    public async Task One_users_changes_and_travel_do_not_reach_another()
    {
        var other = await bank.Visit("Server");
        await using var visitor = other.Context;
        _page = await bank.Visit("Server");
        await other.ClickAsync("#bonus");
        await other.WaitForFunctionAsync("() => tool.entries.length === 2");
        await Change("#deposit");
        Assert.Equal(["@@INIT", "Teller.Deposit"], await Types());

        await Restart("RESET");
        await other.ClickAsync("#deposit");
        await Expect(other.Locator("#double")).ToHaveTextAsync("8.20");
    }

    [Theory, MemberData(nameof(Renderers))]
    public async Task The_app_works_without_the_extension(string renderer)
    {
        _page = await bank.Visit(renderer, hasExtension: false);
        await _page.ClickAsync("#deposit");
        await Shows("2.10", twice: "4.20");
    }

    private Task<string[]> Types() => _page.EvaluateAsync<string[]>("tool.entries.map(entry => entry.type)");

    private async Task Change(string button)
    {
        var count = (await Types()).Length;
        await _page.ClickAsync(button);
        await _page.WaitForFunctionAsync("count => tool.entries.length > count", count);
    }

    private async Task Restart(string command)
    {
        var inits = await _page.EvaluateAsync<int>("tool.inits");
        await _page.EvaluateAsync("type => tool.dispatch({ type })", command);
        await _page.WaitForFunctionAsync("inits => tool.inits > inits", inits);
    }

    private async Task Shows(string balance, string twice)
    {
        await Expect(_page.Locator("#account")).ToHaveTextAsync($"9007199254740993 {balance}");
        await Expect(_page.Locator("#double")).ToHaveTextAsync(twice);
    }
}
