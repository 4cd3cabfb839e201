using System.Diagnostics;
using System.Reactive.Disposables;
using Inheriteds.Reactive.AspNetCore;
using Inheriteds.Reactive.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Inheriteds.Reactive.Benchmarks;

/// <summary>A thousand clients follow one app-wide value through Kestrel on loopback. They run in the server's process, so each figure is for both sides.</summary>
internal static class ConnectedClients
{
    private const int Clients = 1000;
    private const int Rounds = 30;
    private const int Burst = 500;

    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(30);

    public static async Task Print()
    {
        await Print("An app-wide provider", state => state.Add<Stock>("stock"));
        await Print("An expression in each user's root", state => state.Add("stock", context => context.Of<Stock>() with { }));
    }

    private static async Task Print(string title, Action<StateEndpointBuilder> expose)
    {
        Console.WriteLine($"{title}:");
        var stock = new InheritedProvider<Stock>(new(0));
        var builder = WebApplication.CreateSlimBuilder(["--urls=http://127.0.0.1:0", "--Logging:LogLevel:Default=Warning"]);
        builder.Services.AddInheriteds(store => store.App((app, _) => app.Add(stock)));
        await using var web = builder.Build();
        web.MapState("/", expose);
        await web.StartAsync();

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var roots = Enumerable.Range(0, Clients).Select(_ => new InheritedScope()).ToList();
        using var connections = new CompositeDisposable(roots);
        var (memory, start) = (GC.GetTotalMemory(forceFullCollection: true), Stopwatch.GetTimestamp());
        await Task.WhenAll(roots.Select(root => root.ProvideRemote(http, web.Urls.Single(), state => state.Add("stock", new Stock(-1))).WhenConnected())).WaitAsync(Limit);
        Console.WriteLine($"{Clients} clients connect in {Stopwatch.GetElapsedTime(start).TotalMilliseconds:0} ms");
        Console.WriteLine($"Managed memory for each: {(GC.GetTotalMemory(forceFullCollection: true) - memory) / 1024.0 / Clients:0} KB");

        var audience = new Audience(roots);
        List<(double Write, double Reach)> rounds = [];
        for (var round = 0; round < 2 * Rounds; round++)
        {
            rounds.Add(await audience.Time(stock, writes: 1));
        }

        // The first half warms the JIT up.
        var (writes, reaches) = (rounds[Rounds..].Select(round => round.Write).Order().ToList(), rounds[Rounds..].Select(round => round.Reach).Order().ToList());
        Console.WriteLine($"One write returns in {writes[Rounds / 2]:0.00} ms, and has reached all in {reaches[Rounds / 2]:0.0} ms (medians; slowest {reaches[^1]:0.0} ms)");

        var before = audience.Heard;
        var burst = await audience.Time(stock, Burst);
        Console.WriteLine($"{Burst} writes return in {burst.Write:0} ms, and the last has reached all in {burst.Reach:0} ms; a client saw {(audience.Heard - before) / Clients} of them");
    }

    private sealed record Stock(int Apples);

    private sealed class Audience
    {
        private volatile TaskCompletionSource _reached;
        private int _awaited;
        private int _behind;
        private int _heard;

        public Audience(List<InheritedScope> roots) => roots.ForEach(root => root.ProviderOf<Stock>().Changes.Subscribe(change =>
        {
            Interlocked.Increment(ref _heard);
            if (change.Current.Apples == _awaited && Interlocked.Decrement(ref _behind) == 0)
            {
                _reached.SetResult();
            }
        }));

        public int Heard => _heard;

        public async Task<(double Write, double Reach)> Time(InheritedProvider<Stock> stock, int writes)
        {
            (_awaited, _behind, _reached) = (stock.Value.Apples + writes, Clients, new(TaskCreationOptions.RunContinuationsAsynchronously));
            var start = Stopwatch.GetTimestamp();
            for (var write = 0; write < writes; write++)
            {
                stock.Update(now => new(now.Apples + 1));
            }

            var written = Stopwatch.GetElapsedTime(start);
            await _reached.Task.WaitAsync(Limit);
            return (written.TotalMilliseconds, Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }
    }
}
