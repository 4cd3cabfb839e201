using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Inheriteds.Reactive.Hosting;

/// <summary>Builds the app's root, and one DI scope's.</summary>
internal static partial class Roots
{
    public static InheritedScope CreateApp(IServiceProvider services)
    {
        var root = Create("app", services);
        return SetUp(root, () => RunSteps(root, services, isAppWide: true));
    }

    public static InheritedScope CreateSession(IServiceProvider services)
    {
        var app = services.GetRequiredService<AppScope>().Scope;
        var root = Create("session", services);
        return SetUp(root, () =>
        {
            foreach (var provider in app.OwnProviders)
            {
                BridgeIfAlive(root, provider);
            }

            RunSteps(root, services, isAppWide: false);
        });
    }

    private static void BridgeIfAlive(InheritedScope root, InheritedObjectProvider provider)
    {
        try
        {
            root.Bridge(provider);
        }
        catch (ObjectDisposedException) when (provider.IsDisposed)
        {
            // It left the app after it was listed, which is no fault of this user's.
        }
    }

    private static InheritedScope Create(string name, IServiceProvider services)
    {
        var root = new InheritedScope((services.GetService<InheritedScopeOptions>() ?? new()) with { Name = name });
        if (services.GetService<ILoggerFactory>()?.CreateLogger("Inheriteds.Reactive") is { } logger)
        {
            root.Errors.Subscribe(error => LogError(logger, error.Exception, error.Stage, error.Provider?.Name, error.Scope.Name));
        }

        return root;
    }

    // The container never sees a root whose set-up failed, and so would not dispose it.
    private static InheritedScope SetUp(InheritedScope root, Action setUp)
    {
        try
        {
            setUp();
            return root;
        }
        catch
        {
            root.Dispose();
            throw;
        }
    }

    private static void RunSteps(InheritedScope root, IServiceProvider services, bool isAppWide)
    {
        foreach (var step in services.GetServices<Step>().Where(step => step.IsAppWide == isAppWide))
        {
            step.Provide(root, services);
        }
    }

    [LoggerMessage(EventId = 1, Level = LogLevel.Error, Message = "{Stage} error of provider {Provider} in scope {Scope}")]
    private static partial void LogError(ILogger logger, Exception exception, ErrorStage stage, string? provider, string scope);

    public sealed record Step(bool IsAppWide, Action<InheritedScope, IServiceProvider> Provide);
}
