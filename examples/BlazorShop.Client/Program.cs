using BlazorShop.Client.State;
using BlazorShop.Client.Storage;
using Inheriteds.Reactive.Client;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.WebAssembly.Hosting;

var builder = WebAssemblyHostBuilder.CreateDefault(args);
using var http = new HttpClient { BaseAddress = new Uri(builder.HostEnvironment.BaseAddress) };

builder.Services.AddInheriteds(store => store.App((shared, services) =>
{
    // The page brings the prices that it was prerendered with.
    services.GetRequiredService<PersistentComponentState>().TryTakeFromJson<Prices>(nameof(Prices), out var prices);
    shared.ProvideRemote(http, "api/state", state => state.Add("prices", prices!, ShopJson.Default.Prices));
}));
builder.Services.AddScoped<CookieStorage>();
builder.Services.AddSingleton<RaisePrice>(async product =>
    (await http.PostAsync($"api/prices/{Uri.EscapeDataString(product)}/raise", null)).EnsureSuccessStatusCode());

await builder.Build().RunAsync();
