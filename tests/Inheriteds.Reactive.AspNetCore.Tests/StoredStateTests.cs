using Inheriteds.Reactive.Persistence;
using Microsoft.Extensions.Hosting;

namespace Inheriteds.Reactive.AspNetCore.Tests;

public sealed class StoredStateTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_server_listens_only_once_the_apps_value_is_back(bool concurrently)
    {
        var storage = await SlowStorage.Holding("count", 1000);
        storage.BeforeRead = () => Task.Delay(300);

        await using (var server = await Server.Start(
            store => store.App((app, _) => app.Provide(0).Persist("count", storage.Options)),
            web => web.MapPost("/", (InheritedScope scope) => scope.Update<int>(count => count + 1)),
            services => services.Configure<HostOptions>(options => options.ServicesStartConcurrently = concurrently)))
        {
            (await server.Client().PostAsync("/", null, Token)).EnsureSuccessStatusCode();
        }

        Assert.Equal(1001, storage["count"]);
    }

    [Fact]
    public async Task A_hundred_users_requests_each_add_to_what_their_last_one_stored()
    {
        var storage = new SlowStorage();
        await using var server = await Server.Start(
            store => store.Session((user, services) => user.Provide(0).Persist(Server.UserOf(services), storage.Options)),
            web =>
            {
                web.UseInheriteds();
                web.MapGet("/", (InheritedScope scope) => scope.Update<int>(count => count + 1) ? scope.Get<int>() : -1);
            });

        await Task.WhenAll(Enumerable.Range(0, 100).Select(async user =>
        {
            var client = server.Client($"user{user}");
            for (var count = 1; count <= 3; count++)
            {
                Assert.Equal($"{count}", await client.GetStringAsync("/", Token));
            }
        }));

        await Until(() => Enumerable.Range(0, 100).All(user => storage[$"user{user}"] == 3));
    }
}
