using BlazorShop;
using BlazorShop.Client.State;
using BlazorShop.Client.Storage;
using Inheriteds.Reactive;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorComponents().AddInteractiveServerComponents().AddInteractiveWebAssemblyComponents();

var prices = new InheritedProvider<Prices>(Prices.Opening);
builder.Services.AddInheriteds(store => store.App((shared, _) => shared.Add(prices)));
builder.Services.AddHttpContextAccessor().AddScoped<CookieStorage, RequestCookieStorage>();
builder.Services.AddSingleton<RaisePrice>(product => Task.FromResult(prices.Update(all => all.Raise(product))));

var app = builder.Build();
app.UseAntiforgery();
app.MapStaticAssets();
app.MapRazorComponents<App>().AddInteractiveServerRenderMode().AddInteractiveWebAssemblyRenderMode();

// The WebAssembly page follows the prices here.
app.MapState("/api/state", state => state.Add<Prices>("prices"));
app.MapGet("/api/prices", () => prices.Value);

app.MapPost("/api/prices/{product}/raise", async (string product, RaisePrice raise) =>
{
    if (!prices.Value.Cents.ContainsKey(product))
    {
        return Results.NotFound($"The shop has no {product}. See /api/prices for what it sells.");
    }

    await raise(product);
    return Results.NoContent();
});

app.Run();
