using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using Microsoft.AspNetCore.Builder;
using Service;

namespace Inheriteds.Reactive.Hosting.Tests;

public sealed class ExampleTests : IDisposable
{
    private readonly DirectoryInfo _state = Directory.CreateTempSubdirectory();
    private readonly HttpClient _client = new(new HttpClientHandler { UseProxy = false });

    public void Dispose()
    {
        _client.Dispose();
        _state.Delete(recursive: true);
    }

    [Fact]
    public async Task The_example_streams_each_crossing_as_an_event()
    {
        await using var web = await Start();
        var events = SseParser.Create(await _client.GetStreamAsync(web.Urls.Single() + "/low", Token)).EnumerateAsync(Token);
        var first = await events.Select(item => item.Data).Take(2).ToListAsync(Token).AsTask().WaitAsync(Patience, Token);
        Assert.Equal(["false", "true"], first.Order());
    }

    [Fact]
    public async Task The_example_keeps_its_stock_across_a_restart()
    {
        await using (var first = await Start())
        {
            first.Services.App().Update<Stock>(_ => new Stock(Apples: 100_000, Sold: 0));
            await first.StopAsync(Token);
        }

        await using var second = await Start();
        var stock = await _client.GetFromJsonAsync<Stock>(second.Urls.Single(), Token);
        Assert.Equal(100_000, stock.Apples + stock.Sold);
    }

    private async Task<WebApplication> Start()
    {
        var web = WarehouseApp.Create(["--urls", "http://127.0.0.1:0", "--state", _state.FullName, "--environment", "Development", "--Logging:LogLevel:Default", "None"]);
        await web.StartAsync(Token);
        return web;
    }
}
