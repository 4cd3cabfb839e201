using System.Net;
using Inheriteds.Reactive.Hosting;
using Microsoft.AspNetCore.SignalR;

namespace Inheriteds.Reactive.AspNetCore.Tests;

public sealed class RequestTests
{
    [Fact]
    public async Task A_request_waits_for_its_users_async_steps()
    {
        await using var server = await Server.Start(
            store => store.Session(async (user, services) =>
            {
                await Task.Delay(20);
                user.Provide(Server.UserOf(services));
            }),
            web =>
            {
                web.UseInheriteds();
                web.MapGet("/", (InheritedScope scope) => scope.Get<string>());
            });

        Assert.Equal(["Ada", "Bob"], await Task.WhenAll(server.Client("Ada").GetStringAsync("/", Token), server.Client("Bob").GetStringAsync("/", Token)));
    }

    [Fact]
    public async Task A_failed_step_fails_its_own_request_alone()
    {
        await using var server = await Server.Start(
            store => store.Session(async (_, services) =>
            {
                await Task.Yield();
                ArgumentNullException.ThrowIfNull(Server.UserOf(services));
            }),
            web => web.UseInheriteds().Run(context => context.Response.WriteAsync("served")));

        Assert.Equal(HttpStatusCode.InternalServerError, (await server.Client().GetAsync("/", Token)).StatusCode);
        Assert.Equal("served", await server.Client("Ada").GetStringAsync("/", Token));
    }

    [Fact]
    public async Task A_request_that_is_given_up_ends_its_root_and_so_its_step()
    {
        var (began, ended) = (Signal(), Signal());
        await using var server = await Server.Start(
            store => store.Session((user, _) =>
            {
                user.DisposalToken.Register(ended.SetResult);
                began.SetResult();
                return ended.Task;
            }),
            web => web.UseInheriteds());
        using var giveUp = new CancellationTokenSource();

        var request = server.Client().GetAsync("/", giveUp.Token);
        await began.Task.WaitAsync(Patience, Token);
        await giveUp.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => request);
        await ended.Task.WaitAsync(Patience, Token);
    }

    [Fact]
    public async Task A_hubs_connection_makes_no_root()
    {
        var roots = 0;
        await using var server = await Server.Start(
            store => store.Session((_, _) => roots++),
            web =>
            {
                web.UseInheriteds();
                web.MapHub<Chat>("/chat");
            },
            services => services.AddSignalR());

        (await server.Client().PostAsync("/chat/negotiate", null, Token)).EnsureSuccessStatusCode();
        Assert.Equal(0, roots);
    }

    [Fact]
    public async Task Without_the_store_the_app_is_told_to_add_it()
    {
        await using var web = WebApplication.CreateSlimBuilder().Build();

        Assert.StartsWith("UseInheriteds found no store", Assert.Throws<InvalidOperationException>(web.UseInheriteds).Message);
        Assert.Contains("AddInheriteds", Assert.Throws<InvalidOperationException>(() => web.MapState("/", state => state.Add<int>("n"))).Message);
    }

    [Fact]
    public async Task A_handler_sends_each_concurrent_requests_own_user()
    {
        await using var backend = await Server.Start(_ => { }, web => web.MapGet("/", (HttpContext context) => context.User.Identity.Name));
        await using var server = await Server.Start(
            store => store.Session((user, services) => user.Provide(Server.UserOf(services))),
            web => web.MapGet("/", (Backend api) => api.Http.GetStringAsync("/")),
            services => services.AddHttpClient<Backend>(http => http.BaseAddress = backend.Address)
                .ConfigurePrimaryHttpMessageHandler(() => new SocketsHttpHandler { UseProxy = false })
                .AddHttpMessageHandler(() => new Forwarding())
                .WithSession<Backend>());
        var users = Enumerable.Range(0, 30).Select(number => $"user{number}").ToArray();

        Assert.Equal(users, await Task.WhenAll(users.Select(user => server.Client(user).GetStringAsync("/", Token))));
    }

    public sealed record Backend(HttpClient Http);

    private sealed class Chat : Hub;

    private sealed class Forwarding : DelegatingHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            request.Headers.Add("User", request.GetSession().Get<string>());
            return base.SendAsync(request, cancellationToken);
        }
    }
}
