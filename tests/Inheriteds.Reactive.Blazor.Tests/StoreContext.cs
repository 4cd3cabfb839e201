using Bunit;
using Microsoft.Extensions.DependencyInjection;

namespace Inheriteds.Reactive.Blazor.Tests;

public sealed record User(string Name, int Age = 30);

public abstract class StoreContext : BunitContext
{
    protected StoreContext()
    {
        Services.AddScoped(_ => Root);
        DefaultWaitTimeout = TimeSpan.FromSeconds(60);
    }

    protected InheritedScope Root { get; } = new();

    protected static Task Done(object _ = null) => Task.CompletedTask;

    protected static async Task Until(Func<bool> condition)
    {
        using var patience = new CancellationTokenSource(DefaultWaitTimeout);
        while (!condition())
        {
            await Task.Delay(5, patience.Token);
        }
    }

    protected void AssertNoCrash() => Assert.Null(Renderer.UnhandledException.IsCompleted ? Renderer.UnhandledException.Result : null);

    /// <summary>Lets the dispatcher run what changes have posted, and what that posts in turn.</summary>
    protected Task Settle() => Renderer.Dispatcher.InvokeAsync(async () =>
    {
        await Root.WhenDelivered();
        for (var turn = 0; turn < 20; turn++)
        {
            await Task.Yield();
        }
    });
}
