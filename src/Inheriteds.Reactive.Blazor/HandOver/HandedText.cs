using System.Runtime.CompilerServices;
using Inheriteds.Reactive.Hosting;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;

namespace Inheriteds.Reactive.Blazor;

/// <summary>One piece of a user's state, for as long as it is marked to be handed over.</summary>
internal sealed class HandedText(InheritedScope scope, PersistentComponentState page, string name, Func<Task<string?>> give)
{
    private static readonly ConditionalWeakTable<PersistentComponentState, List<HandedText>> ByPage = [];

    private string Name => name;

    public static string? Mark(InheritedScope scope, IServiceProvider services, string name, Func<Task<string?>> give, IComponentRenderMode? renderMode)
    {
        if (IsAppWide(scope, services))
        {
            throw new InvalidOperationException(
                $"{name} is app-wide, and one user's copy must not replace it. Hand over only what a Session step or a component provides.");
        }

        if (services.GetService<PersistentComponentState>() is not { } page)
        {
            return null;
        }

        new HandedText(scope, page, name, give).Register(renderMode);
        var text = page.TakeText(name, out var isLost);
        if (isLost)
        {
            scope.ReportError(new InvalidOperationException(
                $"{name} was too large for the page, and this server does not have it, so it starts afresh. Send each user to one server, or keep the value in a storage."));
        }

        return text;
    }

    private static bool IsAppWide(InheritedScope scope, IServiceProvider services)
    {
        try
        {
            return services.GetService<AppScope>()?.Scope == scope.Root;
        }
        catch (InvalidOperationException)
        {
            // The container refuses the app's root to the steps that are setting it up.
            return true;
        }
    }

    private void Register(IComponentRenderMode? renderMode)
    {
        // Blazor keeps a state for each of the two, and only a circuit's is limited in size.
        var forCircuit = renderMode is InteractiveWebAssemblyRenderMode ? default : page.RegisterOnPersisting(() => GiveAsync(isForCircuit: true), RenderMode.InteractiveServer);
        var forBrowser = renderMode is InteractiveServerRenderMode ? default : page.RegisterOnPersisting(() => GiveAsync(isForCircuit: false), RenderMode.InteractiveWebAssembly);
        Change(all => all.Add(this));
        scope.DisposalToken.Register(() =>
        {
            forCircuit.Dispose();
            forBrowser.Dispose();
            Change(all => all.Remove(this));
        });
    }

    // A failure must not fail the response. With nothing handed over, the next root starts afresh.
    private async Task GiveAsync(bool isForCircuit)
    {
        try
        {
            // Asked only now, since a page that is leaving overlaps with the one that replaces it.
            Change(all =>
            {
                if (all.Exists(other => other != this && other.Name == name))
                {
                    throw new InvalidOperationException("It is marked twice, and the next page could not tell which is which. Give each provider a Key of its own.");
                }
            });
            if (await give() is { } text)
            {
                Put(text, isForCircuit);
            }
        }
        catch (Exception cause)
        {
            scope.ReportError(new InvalidOperationException($"Could not hand over {name}: {cause.Message}", cause));
        }
    }

    private void Put(string text, bool isForCircuit)
    {
        try
        {
            page.PutText(name, text, isForCircuit);
        }
        catch (ArgumentException)
        {
            // A store that serves every render mode, as a test's does, has it already.
        }
    }

    private void Change(Action<List<HandedText>> change)
    {
        var all = ByPage.GetValue(page, static _ => []);
        lock (all)
        {
            change(all);
        }
    }
}
