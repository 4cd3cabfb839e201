using Inheriteds.Reactive.DevTools.Json;
using Microsoft.JSInterop;

namespace Inheriteds.Reactive.DevTools.Connection;

/// <summary>
/// Sends states to the tool in order, and keeps those that it lists. A writer only queues: values are immutable, so they can become JSON
/// later. If the browser falls behind, the oldest of the queued states go, as they would from its list.
/// </summary>
internal sealed class Feed(int capacity, StateWriter writer, Action<Exception> report)
{
    private readonly object _sync = new();
    private readonly Queue<RecordedState> _unsent = new();
    private readonly List<(long Number, RecordedState State)> _listed = [];
    private RecordedState? _unsentStart;
    private IJSObjectReference? _tool;
    private long _lastNumber;
    private bool _isSending;
    private volatile bool _isPaused;

    public bool IsPaused { get => _isPaused; set => _isPaused = value; }

    public void Start(IJSObjectReference tool) => Change(() => _tool = tool);

    public void Stop() => Change(() => _tool = null);

    /// <summary>Begins the list anew, with this state as its first.</summary>
    public void Restart(RecordedState state) => Change(() =>
    {
        _unsent.Clear();
        _unsentStart = state;
    });

    public void Add(RecordedState state)
    {
        if (!IsPaused)
        {
            Change(() =>
            {
                _unsent.Enqueue(state);
                if (_unsent.Count > capacity)
                {
                    _unsent.Dequeue();
                }
            });
        }
    }

    public RecordedState? Find(long number)
    {
        lock (_sync)
        {
            return _listed.Find(each => each.Number == number).State;
        }
    }

    private void Change(Action change)
    {
        lock (_sync)
        {
            change();
            if (!_isSending && _tool is not null)
            {
                _isSending = true;
                _ = Task.Run(SendAllAsync);
            }
        }
    }

    private (IJSObjectReference Tool, RecordedState State, bool IsStart)? TakeNext()
    {
        lock (_sync)
        {
            (var start, _unsentStart) = (_unsentStart, null);
            if (_tool is not null && (start ?? (_unsent.TryDequeue(out var next) ? next : null)) is { } state)
            {
                return (_tool, state, start is not null);
            }

            _isSending = false;
            return null;
        }
    }

    private async Task SendAllAsync()
    {
        while (TakeNext() is var (tool, state, isStart))
        {
            try
            {
                await SendAsync(tool, state, isStart).ConfigureAwait(false);
            }
            catch (Exception exception)
            {
                report(exception);
            }
        }
    }

    private async Task SendAsync(IJSObjectReference tool, RecordedState state, bool isStart)
    {
        var (number, (json, action)) = (++_lastNumber, writer.Write(state));

        // Kept before it is sent, as a jump to it may overtake the answer.
        lock (_sync)
        {
            _listed.RemoveRange(0, Math.Max(0, _listed.Count - capacity));
            _listed.Add((number, state));
        }

        var isListed = await tool.InvokeAsync<bool>(isStart ? "init" : "send", number, json, action).ConfigureAwait(false);
        lock (_sync)
        {
            _listed.RemoveAll(each => each.Number == number ? !isListed : isStart);
        }
    }
}
