using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using MudTasks;
using MudTasks.Accounts;
using MudTasks.Client;
using MudTasks.Client.Api;
using MudTasks.Client.State;
using MudTasks.Tasks;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorComponents().AddInteractiveServerComponents().AddInteractiveWebAssemblyComponents();

// The cookie handler redirects after signing in or out only at these paths.
builder.Services.AddAuthentication(CookieAuthenticationDefaults.AuthenticationScheme).AddCookie(cookie => (cookie.LoginPath, cookie.LogoutPath) = ("/signin", "/logout"));
builder.Services.AddAuthorization().AddHttpContextAccessor().AddSingleton<TaskRepository>();

// The server's components call the same API as the browser's, at the server's own address, with the cookie of the user's request.
builder.Services.AddHttpClient<HttpTaskApi>((services, http) =>
{
    http.BaseAddress = new(services.GetRequiredService<IServer>().Features.Get<IServerAddressesFeature>()!.Addresses.First());
    http.DefaultRequestHeaders.TryAddWithoutValidation("Cookie", RequestOf(services)?.Request.Headers.Cookie.ToString());
}).ConfigurePrimaryHttpMessageHandler(() => new SocketsHttpHandler { UseCookies = false, UseProxy = false });
builder.Services.AddScoped<ITaskApi>(services => services.GetRequiredService<HttpTaskApi>());
builder.Services.AddTaskBoard(services => new Account(RequestOf(services)?.User.Identity?.Name ?? ""));

var app = builder.Build();
app.UseAuthentication().UseAuthorization().UseAntiforgery();
app.MapStaticAssets();
app.MapAccounts();
app.MapTasks();
app.MapRazorComponents<App>().AddInteractiveServerRenderMode().AddInteractiveWebAssemblyRenderMode().AddAdditionalAssemblies(typeof(Routes).Assembly);
app.Run();

static HttpContext? RequestOf(IServiceProvider services) => services.GetRequiredService<IHttpContextAccessor>().HttpContext;
