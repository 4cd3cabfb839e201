using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace Servers;

/// <summary>A redis-server on a free loopback port, with a folder of its own. The Redis tests and benchmarks compile this file too.</summary>
public sealed class RedisServer : IDisposable
{
    public const string NotFound = "No Redis was found. Put redis-server and redis-cli on PATH, on a system that has sh.";

    // The shell kills Redis when its input closes, so no server outlives a test run that is itself killed.
    private const string Watchdog = """redis-server "$@" </dev/null & pid=$!; echo $pid; read line; kill -9 $pid; wait""";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("inheriteds-redis");
    private readonly string[] _settings;
    private Process? _shell;
    private string _pid = "";

    private RedisServer(string[] settings) => _settings = settings;

    public static bool IsInstalled { get; } = new[] { "sh", "redis-server", "redis-cli" }.All(program =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, program))));

    public string Port { get; private set; } = FreePort();

    public string Address => $"127.0.0.1:{Port}";

    public static string FreePort()
    {
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)socket.LocalEndPoint!).Port.ToString(CultureInfo.InvariantCulture);
    }

    public static async Task<RedisServer> StartAsync(params string[] settings)
    {
        var server = new RedisServer(settings);
        try
        {
            // Something else may take the port first.
            await server.LaunchAsync(() => server.Port = FreePort());
            return server;
        }
        catch
        {
            server.Dispose();
            throw;
        }
    }

    /// <summary>Starts it again after <see cref="Kill"/>, with the same port and files.</summary>
    public Task RestartAsync() => LaunchAsync(() => Thread.Sleep(200));

    public void Kill()
    {
        _shell?.StandardInput.Close();
        _shell?.WaitForExit();
        _shell?.Dispose();
        _shell = null;
    }

    public Task FreezeAsync() => RunAsync("sh", ["-c", $"kill -STOP {_pid}"]);

    public Task ThawAsync() => RunAsync("sh", ["-c", $"kill -CONT {_pid}"]);

    /// <summary>Runs a command through redis-cli, and gives what it printed.</summary>
    public Task<string> CliAsync(params string[] command) => RunAsync("redis-cli", ["-h", "127.0.0.1", "-p", Port, .. command]);

    public void Dispose()
    {
        Kill();
        _folder.Delete(recursive: true);
    }

    private static async Task<string> RunAsync(string program, string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        return output.Trim();
    }

    private async Task LaunchAsync(Action beforeRetry)
    {
        for (var attempt = 0; attempt < 10; attempt++)
        {
            _shell = Process.Start(new ProcessStartInfo("sh", ["-c", Watchdog, "sh", "--bind", "127.0.0.1", "--port", Port, "--save", "", "--dir", _folder.FullName, .. _settings])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
            if (await IsReadyAsync(_shell.StandardOutput).WaitAsync(TimeSpan.FromMinutes(1)))
            {
                return;
            }

            Kill();
            beforeRetry();
        }

        throw new InvalidOperationException("redis-server did not start. Run it by hand to see why.");
    }

    private async Task<bool> IsReadyAsync(StreamReader log)
    {
        var isReady = false;
        for (_pid = ""; !isReady || _pid == "";)
        {
            if (await log.ReadLineAsync() is not { } line || line.Contains("aborting", StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }

            _pid = int.TryParse(line, out _) ? line : _pid;
            isReady |= line.Contains("Ready to accept connections", StringComparison.Ordinal);
        }

        return true;
    }
}
