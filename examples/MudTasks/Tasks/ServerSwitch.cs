using System.Collections.Concurrent;
using System.Security.Claims;
using MudTasks.Client.Api;

namespace MudTasks.Tasks;

/// <summary>Delays or fails a user's calls, as that user has chosen.</summary>
internal sealed class ServerSwitch : IEndpointFilter
{
    // Even the usual one is long enough to see that the board does not wait for the server.
    private static readonly TimeSpan Latency = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan SlowLatency = TimeSpan.FromSeconds(3);

    private readonly ConcurrentDictionary<string, ServerMode> _byUser = new();

    public void Map(RouteGroupBuilder api)
    {
        api.MapGet("/mode", ModeOf);
        api.MapPut("/mode/{mode}", (ServerMode mode, ClaimsPrincipal user) => _byUser[user.Identity!.Name!] = mode);
    }

    public async ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        var mode = ModeOf(context.HttpContext.User);
        await Task.Delay(mode == ServerMode.Slow ? SlowLatency : Latency);
        return mode == ServerMode.Failing ? Results.StatusCode(StatusCodes.Status503ServiceUnavailable) : await next(context);
    }

    private ServerMode ModeOf(ClaimsPrincipal user) => _byUser.GetValueOrDefault(user.Identity!.Name!);
}
