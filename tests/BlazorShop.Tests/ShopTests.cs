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
        await page.Locator("aside >> text=Undo").WaitForAsync();
        await page.ClickAsync("#Coffee >> text=Add to cart");
        await page.ClickAsync("#Cheese >> text=Add to cart");
        await Expect(page.Locator(".line span")).ToHaveCountAsync(2);
        await page.WaitForFunctionAsync("() => localStorage.cart?.includes('Cheese')");
        await page.ClickAsync("aside >> text=Undo");
        await page.WaitForFunctionAsync("() => !localStorage.cart.includes('Cheese')");
        await page.ReloadAsync();
        await Expect(page.Locator(".line span")).ToHaveTextAsync(["1 × Coffee"]);
    }

    [Fact]
    public async Task The_inspector_shows_this_visitors_values_as_text()
    {
        var (page, other) = (await shop.Visit("/", "Server"), await shop.Visit("/", "Server"));
        await page.FillAsync("input", "<i>Eve</i>");
        await Expect(page.Locator("#inspector")).ToContainTextAsync("<i>Eve</i>");
        await Expect(other.Locator("#inspector")).Not.ToContainTextAsync("Eve");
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

        if (Environment.GetEnvironmentVariable("SHOP_SCREENSHOT") is { Length: > 0 } path)
        {
            await page.ScreenshotAsync(new() { Path = path });
        }
    }
}
