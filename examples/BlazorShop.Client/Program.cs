using System.Net.Http.Json;
using BlazorShop.Client.State;
using Inheriteds.Reactive;
using Inheriteds.Reactive.Hosting;
using Microsoft.AspNetCore.Components.WebAssembly.Hosting;

var builder = WebAssemblyHostBuilder.CreateDefault(args);
using var http = new HttpClient { BaseAddress = new Uri(builder.HostEnvironment.BaseAddress) };
var prices = new InheritedObject<Prices>((await http.GetFromJsonAsync<Prices>("api/prices"))!);

builder.Services.AddInheriteds(store => store.App((shared, _) => shared.Add(prices)));
builder.Services.AddSingleton<RaisePrice>(async product =>
    (await http.PostAsync($"api/prices/{Uri.EscapeDataString(product)}/raise", null)).EnsureSuccessStatusCode());

var host = builder.Build();
host.Services.GetRequiredService<AppScope>();
_ = FollowPrices();
await host.RunAsync();

// The server answers once its prices differ from the version that the browser has.
async Task FollowPrices()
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
