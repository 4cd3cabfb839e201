using System.Net.ServerSentEvents;
using Inheriteds.Reactive.Client.Values;

namespace Inheriteds.Reactive.Client.Connection;

/// <summary>Makes one connection at a time to an endpoint, and reads its events.</summary>
internal sealed class EventSource(HttpClient http, string url, EventReader reader, TimeSpan silenceLimit, TimeProvider time)
{
    private const string EventStream = "text/event-stream";

    // Before .NET 10, a browser buffers the whole response without it.
    private static readonly HttpRequestOptionsKey<bool> StreamInBrowser = new("WebAssemblyEnableStreamingResponse");

    /// <summary>The whole address for messages, without a query or a user's name, which may hold a secret.</summary>
    public string Name { get; } = Uri.TryCreate(http.BaseAddress, url, out var address) || Uri.TryCreate(url, UriKind.Absolute, out address)
        ? address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped)
        : url.Split('?')[0];

    /// <summary>Returns when the server ends the stream.</summary>
    public async Task ListenAsync(Action<object?[]> received, CancellationToken stop)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url) { Version = http.DefaultRequestVersion, VersionPolicy = http.DefaultVersionPolicy };
        request.Headers.Accept.ParseAdd(EventStream);
        request.Options.Set(StreamInBrowser, true);
        using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, stop).ConfigureAwait(false);
        if (response.EnsureSuccessStatusCode().Content.Headers.ContentType?.MediaType is not EventStream and var type)
        {
            throw new HttpRequestException($"The answer is {type ?? "empty"}, and no event stream. Check the address, and that the user is not sent to a sign-in page.");
        }

        // A connection that was lost on the way stays open here, and only its silence tells.
        using var silence = new CancellationTokenSource(silenceLimit, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stop, silence.Token);
        try
        {
            var body = new WatchedStream(await response.Content.ReadAsStreamAsync(either.Token).ConfigureAwait(false), () => silence.CancelAfter(silenceLimit));
            var events = SseParser.Create(body, (kind, data) => kind == SseParser.EventTypeDefault ? reader.Read(data) : null);
            await foreach (var item in events.EnumerateAsync(either.Token).ConfigureAwait(false))
            {
                either.Token.ThrowIfCancellationRequested();
                if (item.Data is { } values)
                {
                    received(values);
                }
            }
        }
        catch (Exception exception) when (silence.IsCancellationRequested)
        {
            throw new TimeoutException($"Nothing has come for {silenceLimit.TotalSeconds} s. SilenceLimit must be longer than the server's Heartbeat.", exception);
        }
    }
}
