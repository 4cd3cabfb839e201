using System.Threading.Channels;
using Inheriteds.Reactive.Hosting;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;

namespace Inheriteds.Reactive.AspNetCore.Streaming;

/// <summary>Streams a request's view of the values until the client leaves, its sign-in expires or the app stops.</summary>
internal sealed class StateEndpoint(ExposedValue[] values, TimeSpan heartbeat, TimeProvider time, CancellationToken stopping)
{
    private readonly Views _views = new(values);

    public async Task ServeAsync(HttpContext context)
    {
        using var end = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, stopping);
        try
        {
            var root = context.RequestServices.GetRequiredService<InheritedScope>();
            await root.WhenReady(end.Token).ConfigureAwait(false);
            using var scope = root.CreateChild("state endpoint");
            var view = _views.For(scope, context.RequestServices.GetRequiredService<AppScope>().Scope);
            await StreamAsync(context, view, end.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (end.IsCancellationRequested)
        {
            // This is how a stream ends. One whose client has stopped reading must not keep the app from stopping.
            context.Abort();
        }
    }

    private static void BeginResponse(HttpContext context)
    {
        context.Response.ContentType = "text/event-stream";
        context.Response.Headers.CacheControl = "no-cache, no-store";

        // Compression and nginx would each hold events back.
        context.Response.Headers.ContentEncoding = "identity";
        context.Response.Headers["X-Accel-Buffering"] = "no";
        context.Features.Get<IHttpResponseBodyFeature>()?.DisableBuffering();
    }

    private async Task StreamAsync(HttpContext context, View view, CancellationToken end)
    {
        // A change only says "look again", so nothing is serialized or sent on the writer's thread, and a slow client has no queue.
        var wake = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite, SingleReader = true });
        using var changes = view.Changes.Subscribe(_ => wake.Writer.TryWrite(true), () => wake.Writer.TryComplete());
        using var beat = time.CreateTimer(_ => wake.Writer.TryWrite(true), null, heartbeat, heartbeat);
        using var stop = end.Register(() => wake.Writer.TryComplete());
        var expiry = context.Features.Get<IAuthenticateResultFeature>()?.AuthenticateResult?.Properties?.ExpiresUtc ?? DateTimeOffset.MaxValue;
        var events = new EventWriter(values, context.Response.BodyWriter);
        BeginResponse(context);

        // Authentication has accepted the first event. The client is asked again before any that comes after its sign-in's end.
        do
        {
            wake.Reader.TryRead(out _);
            events.Write(view.State.Value);
            if (await context.Response.BodyWriter.FlushAsync(end).ConfigureAwait(false) is { IsCompleted: true })
            {
                return;
            }
        }
        while (await wake.Reader.WaitToReadAsync(CancellationToken.None).ConfigureAwait(false) && time.GetUtcNow() < expiry);
    }
}
