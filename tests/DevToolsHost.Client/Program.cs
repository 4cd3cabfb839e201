using DevToolsHost.Client;
using Microsoft.AspNetCore.Components.WebAssembly.Hosting;

var builder = WebAssemblyHostBuilder.CreateDefault(args);
builder.Services.AddInheriteds(Bank.Provide);
await builder.Build().RunAsync();
