using System.Reactive;
using System.Reactive.Linq;
using Microsoft.JSInterop;

namespace Inheriteds.Reactive.Blazor;

/// <summary>
/// What happens to the page, as observables for a query's <c>RefetchOn</c>, on Server or WebAssembly. They load their own script.
/// While prerendering there is no page, and they stay silent.
/// </summary>
public static class BrowserEvents
{
    /// <summary>Emits when the user comes back to the tab or its window.</summary>
    public static IObservable<Unit> Focused(IJSRuntime js) => Watch(js, "focused");

    /// <summary>Emits when the browser has a network again.</summary>
    public static IObservable<Unit> Online(IJSRuntime js) => Watch(js, "online");

    private static IObservable<Unit> Watch(IJSRuntime js, string name)
    {
        ArgumentNullException.ThrowIfNull(js);
        var script = new ScriptModule(js, "events.js");
        return Observable.Create<Unit>(observer => new ScriptWatcher(script, () => observer.OnNext(default), name));
    }
}
