using System.Diagnostics;
using BrowserTesting;
using MudTasks.Tests;

[assembly: AssemblyFixture(typeof(PublishedBoard))]
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace MudTasks.Tests;

/// <summary>The board as it would be deployed: published in Release, which trims its WebAssembly. It is published once for all the tests.</summary>
public sealed class PublishedBoard : RunningExample
{
    protected override async Task<ExampleServer> StartAsync()
    {
        // With artifacts of its own, it cannot collide with a build of the solution. Compressing would take longer than all the rest.
        var artifacts = ExampleServer.Setting("BoardArtifacts");
        var site = Path.Combine(artifacts, "site");
        if (Directory.Exists(site))
        {
            Directory.Delete(site, recursive: true);
        }

        string[] arguments =
        [
            "publish", ExampleServer.Setting("BoardProject"), "-c", "Release", "-o", site, "--artifacts-path", artifacts,
            "-m:1", "-nodeReuse:false", "-p:CompressionEnabled=false", "-p:RunAnalyzers=false", "-p:NuGetAudit=false",
        ];
        using var publish = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true });
        var output = await publish.StandardOutput.ReadToEndAsync();
        await publish.WaitForExitAsync();
        Assert.True(publish.ExitCode == 0, output);
        return await ExampleServer.StartAsync(site, "MudTasks.dll", "Production");
    }
}
