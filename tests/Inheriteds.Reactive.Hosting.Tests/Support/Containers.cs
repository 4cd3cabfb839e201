using Microsoft.Extensions.DependencyInjection;

namespace Inheriteds.Reactive.Hosting.Tests;

internal static class Containers
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static CancellationToken Token => TestContext.Current.CancellationToken;

    public static TaskCompletionSource Signal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    public static ServiceProvider Build(this IServiceCollection services) =>
        services.BuildServiceProvider(new ServiceProviderOptions { ValidateScopes = true, ValidateOnBuild = true });

    public static InheritedScope Root(IServiceScope scope) => scope.ServiceProvider.GetRequiredService<InheritedScope>();

    public static InheritedScope App(this IServiceProvider services) => services.GetRequiredService<AppScope>().Scope;

    public static Task Ready(this InheritedScope scope) => scope.WhenReady(Token).WaitAsync(Patience, Token);

    public static async Task Until(Func<bool> condition)
    {
        for (var deadline = DateTime.UtcNow + Patience; !condition(); await Task.Delay(5, Token))
        {
            Assert.True(DateTime.UtcNow < deadline, "The condition was never met.");
        }
    }
}
