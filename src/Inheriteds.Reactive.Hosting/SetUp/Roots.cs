using Microsoft.Extensions.DependencyInjection;

namespace Inheriteds.Reactive.Hosting.SetUp;

/// <summary>Builds the app's root, and one DI scope's.</summary>
internal static class Roots
{
    // A root keeps the execution context that it was made with, and the first to ask for this one may be a user's request.
    public static RootSetUp CreateApp(IServiceProvider services) =>
        Ambient.Without(() => Start(new RootSetUp(Create("app", services), services, app: null)));

    public static InheritedScope CreateSession(IServiceProvider services, RootSetUp app)
    {
        var root = services.GetRequiredService<Session>().Root = Create("session", services);
        Start(new RootSetUp(root, services, app));
        return root;
    }

    private static InheritedScope Create(string name, IServiceProvider services)
    {
        var root = new InheritedScope((services.GetService<InheritedScopeOptions>() ?? new()) with { Name = name });
        if (Log.Of(services) is { } logger)
        {
            root.Errors.Subscribe(error => logger.Error(error.Exception, error.Stage, error.Provider?.Name, error.Scope.Name));
        }

        return root;
    }

    // The container never sees a root whose set-up failed at once, and so would not dispose it.
    private static RootSetUp Start(RootSetUp setUp)
    {
        try
        {
            setUp.Start();
            return setUp;
        }
        catch
        {
            setUp.Root.Dispose();
            throw;
        }
    }
}
