namespace Inheriteds.Reactive.Hosting.Http;

/// <summary>Stands before the pooled handlers in one user's client, and marks each request with that user's root.</summary>
internal sealed class SessionHandler(Func<InheritedScope> session, HttpMessageHandler pooled) : DelegatingHandler(pooled)
{
    // The root is found only when a handler asks, as a step of that root may need the service that holds this client.
    public static readonly HttpRequestOptionsKey<Func<InheritedScope>> Key = new("Inheriteds.Reactive.Session");

    protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        request.Options.Set(Key, session);
        return base.SendAsync(request, cancellationToken);
    }

#if NET
    protected override HttpResponseMessage Send(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        request.Options.Set(Key, session);
        return base.Send(request, cancellationToken);
    }
#endif
}
