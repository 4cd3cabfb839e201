using System.Diagnostics;
using System.Reflection;

namespace BlazorShop.Tests;

/// <summary>The example's process, on a free loopback port.</summary>
internal sealed class ShopServer : IDisposable
{
    private readonly Process _process;

    private ShopServer(Process process) => _process = process;

    public string Address { get; private set; }

    public static async Task<ShopServer> StartAsync(string environment)
    {
        var server = new ShopServer(Process.Start(new ProcessStartInfo("dotnet", [Setting("ShopAssembly"), "--urls", "http://127.0.0.1:0", "--environment", environment])
        {
            WorkingDirectory = Setting("ShopFolder"),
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

    private static string Setting(string key) =>
        typeof(ShopServer).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(setting => setting.Key == key).Value;

    private Task<string> WhenListening()
    {
        var listening = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        _process.OutputDataReceived += (_, line) =>
        {
            if (line.Data is null)
            {
                listening.TrySetException(new InvalidOperationException("The shop ended before it listened. Run it by hand to see why."));
            }
            else if (line.Data.Split("Now listening on: ") is [_, var address])
            {
                listening.TrySetResult(address);
            }
        };
        _process.BeginOutputReadLine();
        return listening.Task;
    }
}
