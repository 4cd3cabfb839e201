using System.Security.Claims;
using System.Text.Encodings.Web;
using Inheriteds.Reactive.Hosting;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Inheriteds.Reactive.AspNetCore.Tests;

/// <summary>Kestrel on a loopback port. A request is signed in, for an hour, as whoever its <c>User</c> header names.</summary>
internal sealed class Server(WebApplication web) : IAsyncDisposable
{
    private readonly List<HttpClient> _clients = [];

    public InheritedScope App => web.Services.App();

    public Uri Address { get; } = new(web.Urls.Single());

    public static async Task<Server> Start(Action<InheritedsBuilder> steps, Action<WebApplication> map, Action<IServiceCollection> more = null, int port = 0)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls($"http://127.0.0.1:{port}");
        builder.Logging.ClearProviders();
        builder.Services.Configure<HostOptions>(options => options.ShutdownTimeout = Timeout.InfiniteTimeSpan);
        builder.Services.AddHttpContextAccessor().AddAuthorization().AddAuthenticationCore(options => options.AddScheme<HeaderSignIn>("header", null)).AddWebEncoders();
        builder.Services.AddSingleton(TimeProvider.System).AddInheriteds(steps);
        more?.Invoke(builder.Services);

        var web = builder.Build();
        web.UseAuthentication().UseAuthorization();
        map(web);
        await web.StartAsync(Token).WaitAsync(Patience, Token);
        return new Server(web);
    }

    public static string UserOf(IServiceProvider services) => services.GetRequiredService<IHttpContextAccessor>().HttpContext?.User.Identity.Name;

    public HttpClient Client(string user = null)
    {
        var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = Address, Timeout = Patience };
        if (user is not null)
        {
            client.DefaultRequestHeaders.Add("User", user);
        }

        _clients.Add(client);
        return client;
    }

    /// <summary>Stops the server, and leaves its clients open.</summary>
    public Task Stop() => web.StopAsync(Token).WaitAsync(Patience, Token);

    public async ValueTask DisposeAsync()
    {
        _clients.ForEach(client => client.Dispose());
        await Stop();
        await web.DisposeAsync();
    }

    private sealed class HeaderSignIn(IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logs, UrlEncoder encoder)
        : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
    {
        protected override Task<AuthenticateResult> HandleAuthenticateAsync() => Task.FromResult(Request.Headers["User"] is [var user]
            ? AuthenticateResult.Success(new(new(new ClaimsIdentity([new(ClaimTypes.Name, user)], "header")), new() { ExpiresUtc = DateTimeOffset.UtcNow.AddHours(1) }, "header"))
            : AuthenticateResult.NoResult());
    }
}
