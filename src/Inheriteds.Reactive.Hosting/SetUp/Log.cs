using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Inheriteds.Reactive.Hosting.SetUp;

/// <summary>What the package logs.</summary>
internal static partial class Log
{
    public static ILogger? Of(IServiceProvider services) => services.GetService<ILoggerFactory>()?.CreateLogger("Inheriteds.Reactive");

    public static void Error(this ILogger logger, Exception exception, ErrorStage stage, string? provider, string scope)
    {
        if (provider is null)
        {
            logger.ScopeError(exception, stage, scope);
        }
        else
        {
            logger.ProviderError(exception, stage, provider, scope);
        }
    }

    [LoggerMessage(
        EventId = 2,
        Level = LogLevel.Warning,
        Message = "{Step} has been running for {Seconds} s, and its root is not ready until it ends. " +
            "If it starts work that goes on, leave that task out of what the step returns or awaits.")]
    public static partial void SlowStep(this ILogger logger, string step, double seconds);

    [LoggerMessage(
        EventId = 3,
        Level = LogLevel.Warning,
        Message = "A handler of the HTTP client \"{Client}\" was given an InheritedScope, itself or through a service. Handlers have a DI scope of their own, " +
            "so that root is no user's, and all callers share it. Call GetSession() on the request for the calling user's root, or inject AppScope.")]
    public static partial void RootInHandler(this ILogger logger, string? client);

    [LoggerMessage(EventId = 1, EventName = nameof(Error), Level = LogLevel.Error, Message = "{Stage} error of provider {Provider} in scope {Scope}")]
    private static partial void ProviderError(this ILogger logger, Exception exception, ErrorStage stage, string provider, string scope);

    [LoggerMessage(EventId = 4, Level = LogLevel.Error, Message = "{Stage} error in scope {Scope}")]
    private static partial void ScopeError(this ILogger logger, Exception exception, ErrorStage stage, string scope);
}
