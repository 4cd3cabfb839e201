using Inheriteds.Reactive;
using Inheriteds.Reactive.Hosting;
using Inheriteds.Reactive.Persistence;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Manual.Tests.Samples.Services;

public class ServiceHostSamples
{
    [Fact(Timeout = 60_000)]
    public async Task The_stock_is_restored_and_then_restocked_at_each_start()
    {
        var folder = Directory.CreateTempSubdirectory();
        foreach (var apples in new[] { 15, 20 })
        {
            var builder = Host.CreateEmptyApplicationBuilder(null);
            builder.Services.AddSingleton<Supplier>();
            var storage = new FileStorage(folder.FullName);

            #region services-async
            builder.Services.AddInheriteds(store => store
                .App((app, _) => app.Provide(new Stock(Apples: 10)).Persist("stock", new() { Storage = storage }))
                .App(async (app, services) =>
                {
                    // The stored stock is back before this step begins.
                    var delivered = await services.GetRequiredService<Supplier>().CollectAsync(app.DisposalToken);
                    app.Update<Stock>(stock => new Stock(stock.Apples + delivered));
                }));
            #endregion

            using var host = builder.Build();
            await host.StartAsync();

            #region services-ready
            await using var job = host.Services.CreateAsyncScope();
            var user = job.ServiceProvider.GetRequiredService<InheritedScope>();
            await user.WhenReady();
            #endregion

            Assert.Equal(apples, user.Get<Stock>().Apples);
        }

        folder.Delete(recursive: true);
    }

    [Fact]
    public async Task A_handler_sends_the_calling_users_tenant()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddInheriteds(store => store.Session((user, _) => user.Provide(new Tenant("north"))));
        builder.Services.ConfigureHttpClientDefaults(client => client.ConfigurePrimaryHttpMessageHandler(() => new Echo()));

        #region services-handler
        builder.Services.AddHttpClient<OrdersApi>()
            .AddHttpMessageHandler(() => new TenantHandler())
            .WithSession<OrdersApi>();
        #endregion

        using var host = builder.Build();
        using var request = host.Services.CreateScope();
        Assert.Equal("north", await request.ServiceProvider.GetRequiredService<OrdersApi>().Http.GetStringAsync("http://127.0.0.1/"));
    }

    public sealed record OrdersApi(HttpClient Http);

    private sealed class Supplier
    {
        private readonly int _crate = 5;

        public Task<int> CollectAsync(CancellationToken token) => Task.Run(() => _crate, token);
    }

    private sealed class Echo : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken) =>
            Task.FromResult(new HttpResponseMessage { Content = new StringContent(request.Headers.GetValues("Tenant").Single()) });
    }
}

public record Tenant(string Id);

#region services-handler
public class TenantHandler : DelegatingHandler
{
    protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        request.Headers.Add("Tenant", request.GetSession().Get<Tenant>().Id);
        return base.SendAsync(request, cancellationToken);
    }
}
#endregion
