using System.Net;
using System.Net.Sockets;

namespace Inheriteds.Reactive.Redis.Tests;

/// <summary>Stands between clients and a Redis, counts what passes, and can lose the answer to a write that Redis has applied.</summary>
internal sealed class Proxy : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _end = new();
    private long _bytes;
    private int _writes;
    private int _dropped;
    private int _lost;

    public Proxy(RedisServer server)
    {
        Target = server;
        _listener.Start();
        _ = AcceptAsync();
    }

    public string Address => _listener.LocalEndpoint.ToString();

    /// <summary>Where new connections go, as the address of a managed Redis does after a failover.</summary>
    public RedisServer Target { get; set; }

    public long Bytes => Interlocked.Read(ref _bytes);

    public int Dropped => Volatile.Read(ref _dropped);

    public int LostMessages => Volatile.Read(ref _lost);

    /// <summary>Given the number of an applied write, says whether to cut the connection in place of its answer.</summary>
    public Func<int, Task<bool>> Drops { get; set; } = _ => Task.FromResult(false);

    /// <summary>While it is true, published messages are lost and their connection stays.</summary>
    public bool LosesMessages { get; set; }

    // What the script returns for a write that it has just applied.
    private static ReadOnlySpan<byte> Written => "*1\r\n:4\r\n"u8;

    /// <summary>Keeps back the answers to applied writes. The task ends when there is one, and the action lets them go.</summary>
    public (Task Applied, Action Release) HoldAnswers()
    {
        var (applied, released) = (new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously), new TaskCompletionSource<bool>());
        Drops = _ =>
        {
            applied.TrySetResult();
            return released.Task;
        };
        return (applied.Task, () => released.SetResult(false));
    }

    public void Dispose()
    {
        _end.Cancel();
        _listener.Dispose();
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = ServeAsync(await _listener.AcceptSocketAsync(_end.Token));
        }
    }

    private async Task ServeAsync(Socket accepted)
    {
        using var client = accepted;
        using var server = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        client.NoDelay = true;
        await server.ConnectAsync(IPEndPoint.Parse(Target.Address), _end.Token);
        await Task.WhenAny(CopyAsync(client, server, isAnswer: false), CopyAsync(server, client, isAnswer: true));
    }

    private async Task CopyAsync(Socket from, Socket to, bool isAnswer)
    {
        var buffer = new byte[65536];
        while (await from.ReceiveAsync(buffer, _end.Token) is > 0 and var count)
        {
            Interlocked.Add(ref _bytes, count);
            if (isAnswer && buffer.AsSpan(0, count).IndexOf(Written) >= 0 && await Drops(Interlocked.Increment(ref _writes)))
            {
                Interlocked.Increment(ref _dropped);
                return;
            }

            if (isAnswer && LosesMessages && buffer.AsSpan(0, count).StartsWith("*3\r\n$7\r\nmessage"u8))
            {
                Interlocked.Increment(ref _lost);
            }
            else
            {
                await to.SendAsync(buffer.AsMemory(0, count), _end.Token);
            }
        }
    }
}
