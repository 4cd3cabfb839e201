using Bunit;
using Microsoft.Extensions.DependencyInjection;

namespace Inheriteds.Reactive.Blazor.Tests;

public sealed record User(string Name, int Age = 30);

public abstract class StoreContext : BunitContext
{
    protected StoreContext() => Services.AddScoped(_ => Root);

    protected InheritedScope Root { get; } = new();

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
