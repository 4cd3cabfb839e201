using Microsoft.AspNetCore.Components.WebAssembly.Hosting;
using MudTasks.Client.Api;
using MudTasks.Client.State;

var builder = WebAssemblyHostBuilder.CreateDefault(args);
builder.Services.AddScoped(_ => new HttpClient { BaseAddress = new Uri(builder.HostEnvironment.BaseAddress) });
builder.Services.AddScoped<ITaskApi, HttpTaskApi>();

// The page hands over who is signed in.
builder.Services.AddTaskBoard(_ => Account.Nobody);

await builder.Build().RunAsync();
