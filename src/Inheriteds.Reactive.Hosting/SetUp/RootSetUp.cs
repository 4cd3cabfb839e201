using System.Runtime.ExceptionServices;
using Microsoft.Extensions.DependencyInjection;

namespace Inheriteds.Reactive.Hosting.SetUp;

/// <summary>
/// Runs one root's steps in order. Those before the first async one run inside the container's call, since its caller may read what they
/// provide at once. The rest are work that the root's readiness waits for. Their awaits keep the synchronization context, as the steps' own do.
/// </summary>
/// <param name="root">The root to set up.</param>
/// <param name="services">The services of the root's lifetime.</param>
/// <param name="app">The app's set-up, or null if this is it.</param>
internal sealed class RootSetUp(InheritedScope root, IServiceProvider services, RootSetUp? app)
{
    private static readonly TimeSpan SlowAfter = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestBlock = TimeSpan.FromSeconds(5);

    private readonly Step[] _steps = [.. services.GetServices<Step>().Where(step => step.IsAppWide == app is null)];
    private int _next;
    private volatile bool _hasRunAll;
    private Task _rest = Task.CompletedTask;

    // The thread that is inside Start, and what a step threw to it.
    private volatile Thread? _caller;
    private ExceptionDispatchInfo? _thrownToCaller;

    public InheritedScope Root => root;

    private string StepName => $"{(app is null ? "App" : "Session")} step {_next + 1} of AddInheriteds";

    public void Start()
    {
        var waitsForApp = app is { _hasRunAll: false };
        BridgeApp();
        if (!waitsForApp)
        {
            for (; _next < _steps.Length && !_steps[_next].IsAsync; _next++)
            {
                BlockForRestores();
                _steps[_next].Run(root, services);
            }

            if (_next == _steps.Length)
            {
                _hasRunAll = true;
                return;
            }
        }

        _caller = Thread.CurrentThread;
        _rest = root.DelayReady(() => RunRest(waitsForApp));
        _caller = null;
        _thrownToCaller?.Throw();
    }

    // The app starts once, and can afford to block where no restore needs this thread. A request cannot.
    private void BlockForRestores()
    {
        if (app is null && _next > 0 && SynchronizationContext.Current is null && !OperatingSystem.IsBrowser())
        {
            Task.WaitAny([root.WhenReady()], LongestBlock);
        }
    }

    private void BridgeApp()
    {
        if (app is not null)
        {
            root.BridgeAll(app.Root);
        }
    }

    private async Task RunRest(bool waitsForApp)
    {
        var ended = root.DisposalToken;
        try
        {
            if (waitsForApp)
            {
                await app!.Root.WhenReady(ended);

                // A session that one of the app's own steps made does not wait for that step, and gets the later providers later.
                if (!app._hasRunAll)
                {
                    _ = app._rest.ContinueWith(_ => BridgeApp(), ended, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
                }

                BridgeApp();
            }

            for (; _next < _steps.Length; _next++)
            {
                await root.WhenReady(ended);
                ended.ThrowIfCancellationRequested();
                await RunStep(_steps[_next]);
            }

            _hasRunAll = true;
        }
        catch (Exception exception) when (root.IsDisposed && exception is ObjectDisposedException or OperationCanceledException)
        {
            // The user left, or the app stopped, in the middle of a step.
            throw new OperationCanceledException(ended);
        }
    }

    private async Task RunStep(Step step)
    {
        Task? running = null;
        try
        {
            running = step.Run(root, services) ?? throw new InvalidOperationException($"{StepName} returned null. Return a task.");
            using var warning = running.IsCompleted ? null : WarnIfSlow();
            await running;
        }
        catch (Exception exception) when (running is null && _caller == Thread.CurrentThread)
        {
            // A lambda that only throws is taken for an async step by the compiler. It fails as the synchronous step that it is.
            _thrownToCaller = ExceptionDispatchInfo.Capture(exception);
            throw new OperationCanceledException();
        }
        catch (Exception exception) when (!root.IsDisposed || exception is not (ObjectDisposedException or OperationCanceledException))
        {
            var failure = new InvalidOperationException($"{StepName} failed, so no later step runs and its root is never ready: {exception.Message}", exception);
            root.ReportError(failure);

            // A step's own timeout must not pass for the end of the root.
            if (exception is OperationCanceledException)
            {
                throw failure;
            }

            throw;
        }
        finally
        {
            DisposeRootFirst();
        }
    }

    private ITimer? WarnIfSlow()
    {
        var name = StepName;
        return Log.Of(services) is { } logger
            ? (services.GetService<TimeProvider>() ?? TimeProvider.System).CreateTimer(
                _ => logger.SlowStep(name, SlowAfter.TotalSeconds), null, SlowAfter, Timeout.InfiniteTimeSpan)
            : null;
    }

    private void DisposeRootFirst()
    {
        if (!root.IsDisposed)
        {
            services.GetRequiredService<RootDisposer>().Root = root;
        }
    }
}
