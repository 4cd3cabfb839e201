using System.Collections.Concurrent;
using System.Diagnostics;
using System.Reflection;

namespace BrowserTesting;

/// <summary>An example's process, on a free loopback port.</summary>
public sealed class ExampleServer : IDisposable
{
    private readonly Process _process;

    private ExampleServer(Process process) => _process = process;

    public string Address { get; private set; }

    /// <summary>The lines that it has logged so far.</summary>
    public ConcurrentQueue<string> Log { get; } = new();

    /// <summary>A path that the test project states as assembly metadata.</summary>
    public static string Setting(string key) =>
        typeof(ExampleServer).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(setting => setting.Key == key).Value;

    public static async Task<ExampleServer> StartAsync(string folder, string assembly, string environment)
    {
        var server = new ExampleServer(Process.Start(new ProcessStartInfo("dotnet", [assembly, "--urls", "http://127.0.0.1:0", "--environment", environment])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
        }));
        try
        {
            server.Address = await server.WhenListening().WaitAsync(TimeSpan.FromMinutes(1));
            return server;
        }
        catch
        {
            server.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }

    private Task<string> WhenListening()
    {
        var listening = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        _process.OutputDataReceived += (_, line) =>
        {
            if (line.Data is null)
            {
                listening.TrySetException(new InvalidOperationException("The example ended before it listened. Run it by hand to see why."));
            }
            else if (line.Data.Split("Now listening on: ") is [_, var address])
            {
                listening.TrySetResult(address);
            }
            else
            {
                Log.Enqueue(line.Data);
            }
        };
        _process.BeginOutputReadLine();
        return listening.Task;
    }
}
