using System.Diagnostics.CodeAnalysis;
using Inheriteds.Reactive.DevTools.Json;
using Microsoft.JSInterop;

namespace Inheriteds.Reactive.DevTools.Connection;

/// <summary>A root's connection to the extension, which lasts as long as the scope. Nothing that goes wrong in it reaches the app as an exception.</summary>
internal sealed class Link(InheritedScope scope, int capacity, StateWriter writer)
{
    private const string Script = "./_content/Inheriteds.Reactive.DevTools/devtools.js";

    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicMethods, typeof(Commands))]
    public async Task OpenAsync(IJSRuntime browser, string? name, Func<InheritedObjectProvider, bool>? leaveOut)
    {
        try
        {
            var module = await browser.InvokeAsync<IJSObjectReference>("import", Script).ConfigureAwait(false);
            await using (module.ConfigureAwait(false))
            {
                if (await module.InvokeAsync<bool>("isInstalled").ConfigureAwait(false) && !scope.IsDisposed)
                {
                    await ConnectAsync(module, name, leaveOut).ConfigureAwait(false);
                }
            }
        }
        catch (Exception exception)
        {
            Report(exception);
        }
    }

    private async Task ConnectAsync(IJSObjectReference module, string? name, Func<InheritedObjectProvider, bool>? leaveOut)
    {
        var feed = new Feed(capacity, writer, Report);
        var travel = new TimeTravel(scope, feed.Add, leaveOut);
        var commands = DotNetObjectReference.Create(new Commands(travel, feed, Report));
        IJSObjectReference tool;
        try
        {
            tool = await module.InvokeAsync<IJSObjectReference>("connect", commands, name, capacity).ConfigureAwait(false);
        }
        catch
        {
            travel.Dispose();
            commands.Dispose();
            throw;
        }

        feed.Start(tool);
        scope.DisposalToken.Register(() => _ = CloseAsync(feed, tool, commands));
    }

    private async Task CloseAsync(Feed feed, IJSObjectReference tool, DotNetObjectReference<Commands> commands)
    {
        feed.Stop();
        commands.Dispose();
        try
        {
            await tool.InvokeVoidAsync("close").ConfigureAwait(false);
            await tool.DisposeAsync().ConfigureAwait(false);
        }
        catch (Exception exception)
        {
            Report(exception);
        }
    }

    // A page that has gone, or does not answer while its circuit is cut off, is no error.
    private void Report(Exception exception)
    {
        if (exception is not (JSDisconnectedException or OperationCanceledException) && !scope.IsDisposed)
        {
            scope.ReportError(exception);
        }
    }
}
