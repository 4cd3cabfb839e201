using System.Net.Http.Json;
using BlazorShop.Client.State;
using Inheriteds.Reactive;
using Microsoft.AspNetCore.Components.WebAssembly.Hosting;

var builder = WebAssemblyHostBuilder.CreateDefault(args);
using var http = new HttpClient { BaseAddress = new Uri(builder.HostEnvironment.BaseAddress) };
using var root = new InheritedScope();
var prices = root.ProvideObject((await http.GetFromJsonAsync<Prices>("api/prices"))!);

builder.Services.AddSingleton(root);
builder.Services.AddSingleton<RaisePrice>(async product =>
    (await http.PostAsync($"api/prices/{Uri.EscapeDataString(product)}/raise", null)).EnsureSuccessStatusCode());

_ = FollowPrices();
await builder.Build().RunAsync();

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
