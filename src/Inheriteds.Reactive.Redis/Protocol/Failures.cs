using StackExchange.Redis;

namespace Inheriteds.Reactive.Redis.Protocol;

/// <summary>What a failed command means.</summary>
internal static class Failures
{
    // Redis says these while it starts, fails over or moves a slot. From a script, they may be in the middle of the text.
    private static readonly string[] Passing = ["LOADING", "READONLY", "MASTERDOWN", "CLUSTERDOWN", "TRYAGAIN", "MOVED", "ASK ", "BUSY", "NOSCRIPT", "NOREPLICAS"];

    /// <summary>Redis, or the client, refuses the command for a reason that waiting does not mend, such as a missing permission.</summary>
    public static bool IsLasting(Exception failure) => failure switch
    {
        RedisServerException => !Passing.Any(word => failure.Message.Contains(word, StringComparison.Ordinal)),
        RedisConnectionException or RedisCommandException or TimeoutException or NotConnectedException or ObjectDisposedException or OperationCanceledException => false,
        _ => true,
    };

    public static bool MayHaveRun(Exception failure) => failure is not (RedisServerException or RedisCommandException or NotConnectedException);

    /// <summary>Leaves a command whose failure changes nothing, such as unsubscribing on a connection that has gone.</summary>
    public static void Forget(this Task command) =>
        command.ContinueWith(static ended => ended.Exception, CancellationToken.None, TaskContinuationOptions.OnlyOnFaulted, TaskScheduler.Default);
}

/// <summary>A command was not handed to the client, which would have kept it and sent it later.</summary>
internal sealed class NotConnectedException() : Exception("There is no connection to the Redis primary.");
