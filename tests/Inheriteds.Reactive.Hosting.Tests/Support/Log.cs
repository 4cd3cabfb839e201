using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Inheriteds.Reactive.Hosting.Tests;

/// <summary>Keeps what the store logs.</summary>
internal sealed class Log : ILoggerFactory, ILogger
{
    public ConcurrentQueue<string> Lines { get; } = [];

    public ConcurrentQueue<Exception> Errors { get; } = [];

    public ILogger CreateLogger(string categoryName) => categoryName == "Inheriteds.Reactive" ? this : Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance;

    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable BeginScope<TState>(TState state) => null;

    void ILogger.Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter)
    {
        if (exception is not null)
        {
            Errors.Enqueue(exception);
        }

        Lines.Enqueue(formatter(state, exception));
    }

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    public void Dispose()
    {
    }
}
