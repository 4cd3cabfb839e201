using System.Net.Http.Json;
using BlazorShop.Client.State;
using BlazorShop.Client.Storage;
using Inheriteds.Reactive;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.WebAssembly.Hosting;

var builder = WebAssemblyHostBuilder.CreateDefault(args);
using var http = new HttpClient { BaseAddress = new Uri(builder.HostEnvironment.BaseAddress) };

builder.Services.AddInheriteds(store => store.App((shared, services) =>
{
    // The page brings the prices that it was prerendered with.
    services.GetRequiredService<PersistentComponentState>().TryTakeFromJson<Prices>(nameof(Prices), out var prices);
    _ = Follow(shared.ProvideObject(prices!));
}));
builder.Services.AddScoped<CookieStorage>();
builder.Services.AddSingleton<RaisePrice>(async product =>
    (await http.PostAsync($"api/prices/{Uri.EscapeDataString(product)}/raise", null)).EnsureSuccessStatusCode());

await builder.Build().RunAsync();

// The server answers once its prices differ from the version that the browser has.
async Task Follow(InheritedObject<Prices> prices)
{
    while (true)
    {
        try
        {
            prices.Replace((await http.GetFromJsonAsync<Prices>($"api/prices?seen={prices.Value.Version}"))!);
        }
        catch (Exception exception) when (exception is HttpRequestException or TaskCanceledException)
        {
            await Task.Delay(TimeSpan.FromSeconds(2));
        }
    }
}
