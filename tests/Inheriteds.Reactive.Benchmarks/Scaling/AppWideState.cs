using Inheriteds.Reactive.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Inheriteds.Reactive.Benchmarks;

/// <summary>What a user pays for app-wide providers that they do not use, and the app for users who do not use them.</summary>
public class AppWideState
{
    private Action _run;

    [Benchmark]
    [Arguments(1)]
    [Arguments(100)]
    public void RequestThatReadsOneOf(int providers) => (_run ??= Request(providers))();

    [Benchmark]
    [Arguments(1)]
    [Arguments(1_000)]
    public void WriteWithIdleUsers(int users) => (_run ??= Write(users))();

    private static Action Request(int providers)
    {
        var services = Host(providers);
        return () =>
        {
            using var request = services.CreateScope();
            Check.That(request.ServiceProvider.GetRequiredService<InheritedScope>().Get<int>(key: 0), 1);
        };
    }

    private static Action Write(int count)
    {
        var services = Host(providers: 2);
        var users = Enumerable.Range(0, count).Select(_ => services.CreateScope().ServiceProvider.GetRequiredService<InheritedScope>()).ToList();
        users.ForEach(user => user.Of<int>(key: 1).Subscribe(_ => { }));
        var (provider, written) = ((InheritedProvider<int>)services.GetRequiredService<AppScope>().Scope.ProviderOf<int>(key: 0), 1);
        return () =>
        {
            provider.Update(value => value + 1);
            Check.That(users[0].Get<int>(key: 0), ++written);
        };
    }

    private static ServiceProvider Host(int providers) => new ServiceCollection()
        .AddInheriteds(store => store.App((app, _) => Enumerable.Range(0, providers).ToList().ForEach(key => app.Provide(1, new() { Key = key }))))
        .BuildServiceProvider();
}
