namespace Inheriteds.Reactive.Blazor;

/// <summary>A component, as what reads on its behalf sees it.</summary>
internal interface IView
{
    InheritedScope Scope { get; }

    IServiceProvider Services { get; }

    bool HasEnded { get; }

    /// <summary>Something that it read may have changed. Called on any thread.</summary>
    void OnSignal();

    /// <summary>Runs work on the dispatcher, after what is running there now, unless the component has gone.</summary>
    void Post(Func<Task> work);

    /// <summary>Has a static response wait for a value that is on its way, and for the render that it causes.</summary>
    void Hold(Task arrival);

    /// <summary>Asks for a render, for a change that is not the store's.</summary>
    void Render();
}
