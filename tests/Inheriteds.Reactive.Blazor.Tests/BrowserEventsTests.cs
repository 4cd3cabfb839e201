using Bunit;
using Microsoft.JSInterop;

namespace Inheriteds.Reactive.Blazor.Tests;

public sealed class BrowserEventsTests : StoreContext
{
    [Theory]
    [InlineData("focused")]
    [InlineData("online")]
    public async Task A_subscriber_hears_the_browser_until_it_leaves(string name)
    {
        var module = JSInterop.SetupModule("./_content/Inheriteds.Reactive.Blazor/events.js");
        module.Mode = JSRuntimeMode.Loose;
        var heard = 0;
        var subscription = (name == "online" ? BrowserEvents.Online(JSInterop.JSRuntime) : BrowserEvents.Focused(JSInterop.JSRuntime)).Subscribe(_ => heard++);
        var watch = module.VerifyInvoke("watch").Arguments;
        var listener = watch[2].GetType().GetProperty("Value").GetValue(watch[2]);

        listener.GetType().GetMethod("OnChanged").Invoke(listener, null);
        subscription.Dispose();

        await Until(() => module.Invocations["unwatch"].Count == 1);
        Assert.Equal((name, 1, watch[1]), (watch[0], heard, module.VerifyInvoke("unwatch").Arguments[0]));
    }

    [Fact]
    public void While_prerendering_they_are_silent()
    {
        var calls = 0;
        BrowserEvents.Focused(new NoPage()).Subscribe(_ => calls++, _ => calls++, () => calls++).Dispose();
        Assert.Equal(0, calls);
    }

    private sealed class NoPage : IJSRuntime
    {
        public ValueTask<TValue> InvokeAsync<TValue>(string identifier, object[] args) => throw new InvalidOperationException("Static rendering");

        public ValueTask<TValue> InvokeAsync<TValue>(string identifier, CancellationToken cancellationToken, object[] args) => InvokeAsync<TValue>(identifier, args);
    }
}
