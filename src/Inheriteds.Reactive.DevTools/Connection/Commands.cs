using Microsoft.JSInterop;

namespace Inheriteds.Reactive.DevTools.Connection;

/// <summary>The tool's buttons, as <c>devtools.js</c> calls them. Each answers with null, or with a refusal for the tool to show.</summary>
internal sealed class Commands
{
    private readonly TimeTravel _travel;
    private readonly Feed _feed;
    private readonly Action<Exception> _report;
    private readonly RecordedState _first;

    public Commands(TimeTravel travel, Feed feed, Action<Exception> report)
    {
        (_travel, _feed, _report, _first) = (travel, feed, report, travel.Capture());
        feed.Restart(_first);
    }

    [JSInvokable]
    public string? Jump(long number) => GoTo(_feed.Find(number));

    [JSInvokable]
    public string? Revert(long number) => GoTo(_feed.Find(number)) ?? Commit();

    [JSInvokable]
    public string? Reset() => GoTo(_first) ?? Commit();

    [JSInvokable]
    public string? Commit()
    {
        _feed.Restart(_travel.Capture());
        return null;
    }

    [JSInvokable]
    public string? Pause(bool isPaused)
    {
        _feed.IsPaused = isPaused;
        return null;
    }

    private string? GoTo(RecordedState? state)
    {
        if (state is null)
        {
            return "The app no longer keeps that state. Raise the Capacity of ReduxDevTools to keep more.";
        }

        try
        {
            _travel.GoTo(state);
            return null;
        }
        catch (Exception exception)
        {
            _report(exception);
            return $"A provider refused that state with {exception.GetType().Name}, so nothing was changed. The app's log has the exception.";
        }
    }
}
