// Renders the component in the Blazor package's readme, for check-packages. The other readmes' samples are whole programs.
using Inheriteds.Reactive;
using Microsoft.AspNetCore.Components.Web;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddInheriteds(store => store.Session((visitor, _) => visitor.Provide(new User("Ada", Age: 36))));

await using var web = builder.Build();
await using var request = web.Services.CreateAsyncScope();
await using var renderer = new HtmlRenderer(request.ServiceProvider, web.Services.GetRequiredService<ILoggerFactory>());
var html = await renderer.Dispatcher.InvokeAsync(async () => (await renderer.RenderComponentAsync<App.Birthday>()).ToHtmlString());
Console.WriteLine(html.Split('\n')[0]); // prints: <p>Ada is 36</p>

public record User(string Name, int Age);
