using System.Text.Json.Nodes;
using System.Threading.Channels;
using Microsoft.JSInterop;

namespace Inheriteds.Reactive.DevTools.Tests;

/// <summary>Plays the script, its module and its connection.</summary>
public sealed class FakeBrowser : IJSRuntime, IJSObjectReference
{
    private readonly Channel<Sent> _sent = Channel.CreateUnbounded<Sent>();

    public bool HasExtension { get; set; } = true;

    /// <summary>What each send waits for before it is answered.</summary>
    public Task Answering { get; set; } = Task.CompletedTask;

    public TaskCompletionSource ModuleReleased { get; } = new();

    public bool IsConnected { get; private set; }

    public Task<Sent> Next() => _sent.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1));

    public ValueTask<TValue> InvokeAsync<TValue>(string identifier, CancellationToken cancellationToken, object[] args) => InvokeAsync<TValue>(identifier, args);

    public async ValueTask<TValue> InvokeAsync<TValue>(string identifier, object[] args)
    {
        IsConnected |= identifier == "connect";
        if (identifier is "init" or "send")
        {
            var answering = Answering;
            _sent.Writer.TryWrite(new(JsonNode.Parse((string)args[1]), (string)JsonNode.Parse((string)args[2])["type"]));
            await answering;
        }

        return this is TValue self ? self : HasExtension is TValue answer ? answer : default;
    }

    public ValueTask DisposeAsync()
    {
        ModuleReleased.TrySetResult();
        return default;
    }

    public sealed record Sent(JsonNode State, string Type);
}
