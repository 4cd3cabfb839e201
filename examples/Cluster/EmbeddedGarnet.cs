using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Garnet;

namespace Cluster;

/// <summary>Microsoft's Garnet, which speaks Redis's protocol, inside this process and on a free loopback port. It keeps nothing on disk.</summary>
public sealed class EmbeddedGarnet : IDisposable
{
    private readonly GarnetServer _server;

    public EmbeddedGarnet()
    {
        var port = FreePort().ToString(CultureInfo.InvariantCulture);

        // Without --lua-transaction-mode, Garnet's scripts are not atomic, and writes are lost silently.
        _server = new(["--bind", "127.0.0.1", "--port", port, "--lua", "--lua-transaction-mode", "--memory", "256m", "--index", "16m", "-q", "--disable-console-logger"]);
        _server.Start();
        Address = $"127.0.0.1:{port}";
    }

    public string Address { get; }

    public void Dispose() => _server.Dispose();

    private static int FreePort()
    {
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)socket.LocalEndPoint!).Port;
    }
}
