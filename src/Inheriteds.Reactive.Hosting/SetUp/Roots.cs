using Microsoft.Extensions.DependencyInjection;

namespace Inheriteds.Reactive.Hosting.SetUp;

/// <summary>Builds the app's root, and one DI scope's.</summary>
internal static class Roots
{
    /// <summary>The first to ask for it may be a user's request, so it is made and set up with none of the caller's ambient state.</summary>
    public static RootSetUp CreateApp(IServiceProvider services)
    {
        InheritedScope root;
        using (ExecutionContext.IsFlowSuppressed() ? null : (IDisposable)ExecutionContext.SuppressFlow())
        {
            root = Create(OptionsIn(services) with { Name = "app", IsShared = true }, services);
        }

        // On a pool thread the synchronization context is a circuit's. A UI thread's belongs to the whole app, and steps may bind to it.
        var ui = Thread.CurrentThread.IsThreadPoolThread ? null : SynchronizationContext.Current;
        var setUp = new RootSetUp(root, services, app: null);
        root.RunAsRoot(() =>
        {
            SynchronizationContext.SetSynchronizationContext(ui);
            Start(setUp);
        });
        return setUp;
    }

    public static InheritedScope CreateSession(IServiceProvider services, RootSetUp app)
    {
        var root = services.GetRequiredService<Session>().Root = Create(OptionsIn(services) with { Name = "session" }, services);
        Start(new RootSetUp(root, services, app));
        return root;
    }

    private static InheritedScopeOptions OptionsIn(IServiceProvider services) => services.GetService<InheritedScopeOptions>() ?? new();

    private static InheritedScope Create(InheritedScopeOptions options, IServiceProvider services)
    {
        var root = new InheritedScope(options);
        if (Log.Of(services) is { } logger)
        {
            root.Errors.Subscribe(error => logger.Error(error.Exception, error.Stage, error.Provider?.Name, error.Scope.Name));
        }

        return root;
    }

    // The container never sees a root whose set-up failed at once, and so would not dispose it.
    private static void Start(RootSetUp setUp)
    {
        try
        {
            setUp.Start();
        }
        catch
        {
            setUp.Root.Dispose();
            throw;
        }
    }
}
