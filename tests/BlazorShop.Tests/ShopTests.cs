using static Microsoft.Playwright.Assertions;

namespace BlazorShop.Tests;

public sealed class ShopTests(RunningShop shop) : IClassFixture<RunningShop>
{
    [Theory]
    [InlineData("/", "Server", "Apple", "$1.10")]
    [InlineData("/webassembly", "WebAssembly", "Bread", "$2.60")]
    public async Task Two_visitors_see_one_price_change_and_keep_separate_carts(string path, string renderer, string product, string raised)
    {
        var (first, second) = (await shop.Visit(path, renderer), await shop.Visit("/", "Server"));
        await second.ClickAsync($"#{product} >> text=Add to cart");
        await first.ClickAsync($"#{product} >> text=Raise price");

        await Expect(first.Locator($"#{product} .price")).ToHaveTextAsync(raised);
        await Expect(second.Locator("aside .total b")).ToHaveTextAsync(raised);
        await Expect(first.Locator("aside .total b")).ToHaveTextAsync("$0.00");
        await Expect(first.Locator("#Coffee .renders")).ToHaveTextAsync("render 1");
    }

    [Theory]
    [InlineData("/", "Server")]
    [InlineData("/webassembly", "WebAssembly")]
    public async Task A_visitor_gives_a_name_with_markup_drops_a_line_and_checks_out(string path, string renderer)
    {
        var page = await shop.Visit(path, renderer);
        await page.FillAsync("input", "<i>Ada</i>");
        await Expect(page.Locator("header h2")).ToHaveTextAsync("Hello, <i>Ada</i>");

        await page.ClickAsync("#Cheese >> text=Add to cart");
        await page.ClickAsync("#Coffee >> text=Add to cart");
        await page.GetByLabel("Remove Cheese").ClickAsync();
        await Expect(page.Locator(".line span")).ToHaveTextAsync(["1 × Coffee"]);

        await page.ClickAsync("text=Check out");
        await Expect(page.Locator("[role=dialog] .total b")).ToHaveTextAsync("$7.20");
        await page.ClickAsync("text=Place order");
        await Expect(page.Locator("aside .total b")).ToHaveTextAsync("$0.00");
    }

    [Theory]
    [InlineData("/", "Server")]
    [InlineData("/webassembly", "WebAssembly")]
    public async Task The_cart_can_be_undone_and_survives_a_reload(string path, string renderer)
    {
        var page = await shop.Visit(path, renderer);
        await Expect(page.Locator("aside >> text=Undo")).ToBeDisabledAsync();
        await page.ClickAsync("#Coffee >> text=Add to cart");
        await page.ClickAsync("#Cheese >> text=Add to cart");
        await Expect(page.Locator(".line span")).ToHaveCountAsync(2);
        await page.WaitForFunctionAsync("() => localStorage.cart?.includes('Cheese')");
        await page.ClickAsync("aside >> text=Undo");
        await page.WaitForFunctionAsync("() => !localStorage.cart.includes('Cheese')");
        await Expect(page.Locator("aside >> text=Redo")).ToBeEnabledAsync();
        await page.ReloadAsync();
        await Expect(page.Locator(".line span")).ToHaveTextAsync(["1 × Coffee"]);
        await Expect(page.Locator("aside >> text=Undo")).ToBeDisabledAsync();
    }

    [Theory]
    [InlineData("/", "Server")]
    [InlineData("/webassembly", "WebAssembly")]
    public async Task After_a_reload_nothing_flickers_and_nothing_is_loaded_twice(string path, string renderer)
    {
        var page = await shop.Visit(path, renderer);
        await page.ClickAsync("#Coffee >> text=Add to cart");
        await page.FillAsync("input", "Zoë; Ada");
        await page.WaitForFunctionAsync("() => localStorage.cart?.includes('Coffee') && document.cookie.includes('Ada')");

        // The cookie goes as soon as prerendering has had it, so a second load would find no name.
        await page.AddInitScriptAsync("""
            document.cookie = "customer=; path=/; max-age=0";
            window.seen = { "header h2": [], "aside .total b": [] };
            new MutationObserver(() => {
                for (const [selector, texts] of Object.entries(seen)) {
                    const text = document.querySelector(selector)?.textContent ?? "";
                    if (text !== (texts.at(-1) ?? "")) {
                        texts.push(text);
                    }
                }
            }).observe(document, { subtree: true, childList: true, characterData: true });
            """);
        await page.ReloadAsync();
        await Expect(page.Locator(".line span")).ToHaveTextAsync(["1 × Coffee"]);

        Assert.Equal(["Hello, Zoë; Ada"], await page.EvaluateAsync<string[]>("seen['header h2']"));
        Assert.Equal(["$7.20"], await page.EvaluateAsync<string[]>("seen['aside .total b']"));
    }

    [Fact]
    public async Task What_is_damaged_in_the_browser_is_kept_aside_and_the_shop_works()
    {
        var page = await shop.Visit("/", "Server");
        await page.EvaluateAsync("""
            localStorage.cart = '{"format":1,"schema":1,"value":{"Counts":null}}';
            setCookie("customer", "{");
            """);
        await page.ReloadAsync();
        await page.ClickAsync("#Coffee >> text=Add to cart");
        await Expect(page.Locator("aside .total b")).ToHaveTextAsync("$7.20");
        await page.WaitForFunctionAsync("() => [Object.keys(localStorage).join(), document.cookie].every(keys => keys.includes('.kept'))");
    }

    [Fact]
    public async Task The_inspector_shows_this_visitors_values_as_text()
    {
        var (page, other) = (await shop.Visit("/", "Server"), await shop.Visit("/", "Server"));
        await page.FillAsync("input", "<i>Eve</i>");
        await Expect(page.Locator("#inspector")).ToContainTextAsync("<i>Eve</i>");
        await Expect(page.Locator("#inspector pre").Last).ToContainTextAsync("wrote Customer");
        await Expect(page.Locator("#inspector i")).ToHaveCountAsync(0);
        await Expect(other.Locator("#inspector")).Not.ToContainTextAsync("Eve");
    }

    [Fact]
    public async Task There_is_no_inspector_outside_development()
    {
        using var server = await RunningShop.StartShopAsync("Production");
        using var http = new HttpClient();
        var html = await http.GetStringAsync(server.Address, TestContext.Current.CancellationToken);
        Assert.Contains("On the shelf", html);
        Assert.DoesNotContain("inspector", html, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public async Task The_static_page_shows_the_prices()
    {
        var page = await shop.Visit("/static", "Static");
        await Expect(page.Locator("#Coffee .price")).ToHaveTextAsync("$7.20");
    }

    [Fact]
    public async Task A_line_shows_how_many_were_added()
    {
        var page = await shop.Visit("/", "Server");
        await page.FillAsync("input", "Ada");
        await page.ClickAsync("#Coffee >> text=Add to cart");
        await page.ClickAsync("#Cheese >> text=Add to cart", new() { ClickCount = 2 });
        await Expect(page.Locator(".line span")).ToHaveTextAsync(["2 × Cheese", "1 × Coffee"]);
        await Expect(page.Locator("aside .total b")).ToHaveTextAsync("$16.80");

        var checkOut = await page.Locator("aside >> text=Check out").BoundingBoxAsync();
        var undo = await page.Locator("aside >> text=Undo").BoundingBoxAsync();
        Assert.True(undo.X > checkOut.X + checkOut.Width || undo.Y > checkOut.Y + checkOut.Height, "Undo touches Check out.");

        if (Environment.GetEnvironmentVariable("SHOP_SCREENSHOT") is { Length: > 0 } path)
        {
            await page.ScreenshotAsync(new() { Path = path });
        }
    }
}
