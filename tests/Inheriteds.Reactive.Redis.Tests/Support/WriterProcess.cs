using System.Collections.Immutable;
using System.Diagnostics;

namespace Inheriteds.Reactive.Redis.Tests;

/// <summary>Each writer's own count beside the total, so that a lost write cannot hide a doubled one.</summary>
public sealed record Tally(int Total, ImmutableSortedDictionary<string, int> ByWriter)
{
    public static Tally Empty { get; } = new(0, ImmutableSortedDictionary<string, int>.Empty);

    public Tally Count(string writer) => new(Total + 1, ByWriter.SetItem(writer, ByWriter.GetValueOrDefault(writer) + 1));
}

/// <summary>A process that makes 1,000 increments, one after another, and prints a line for each that Redis has confirmed.</summary>
internal sealed class WriterProcess(string connection, string name) : IDisposable
{
    public const int Increments = 1000;

    private readonly Process _process = Process.Start(new ProcessStartInfo("dotnet", [typeof(WriterProcess).Assembly.Location, "--write", connection, name])
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    });

    public string Name => name;

    public static async Task<int> RunAsync(string connection, string name)
    {
        using var redis = await RedisTest.ConnectAsync(connection);
        using var scope = new InheritedScope();
        var tally = await scope.ProvideSharedAsync(redis, "it", Tally.Empty, new SharedOptions { Timeout = TimeSpan.FromSeconds(90) });
        Console.WriteLine("ready");

        // The test gives leave for some at a time, so that it knows that a fault comes in the middle of the run.
        var done = 0;
        while (Console.ReadLine()?.Split(' ') is [var order, var text] && int.TryParse(text, out var number))
        {
            if (order == "see")
            {
                await tally.WhenMatches(value => value.Total == number);
                Console.WriteLine("seen");
            }

            while (order == "allow" && done < number)
            {
                var written = await tally.UpdateAsync(value => value.Count(name));
                if (written.ByWriter[name] != ++done || tally.Value.Total < written.Total)
                {
                    throw new InvalidOperationException($"Increment {done} wrote {written.ByWriter[name]} of {written.Total}, and then {tally.Value.Total} was read.");
                }

                Console.WriteLine(done);
            }
        }

        return 0;
    }

    public void Allow(int increments) => _process.StandardInput.WriteLine($"allow {increments}");

    public void AskToSee(int total) => _process.StandardInput.WriteLine($"see {total}");

    /// <summary>Reads up to that line.</summary>
    public async Task WhenPrinted(object line)
    {
        for (string read = null; read != line.ToString();)
        {
            read = await _process.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException($"Writer {name} ended: {await _process.StandardError.ReadToEndAsync()}");
        }
    }

    /// <summary>Gives how many increments it had confirmed, which is at least <paramref name="known"/>.</summary>
    public async Task<int> KillAsync(int known)
    {
        _process.Kill();
        return known + (await _process.StandardOutput.ReadToEndAsync()).Count(letter => letter == '\n');
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }
}
