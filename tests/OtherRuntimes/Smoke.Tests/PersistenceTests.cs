using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Diagnostics;
using System.Text;
using System.Text.Json.Serialization;
using Inheriteds.Reactive.Persistence;

namespace Smoke.Tests;

public sealed partial class PersistenceTests : IDisposable
{
    private static readonly Settings Empty = new("", 0, 0, DayOfWeek.Sunday, [], ImmutableDictionary<string, decimal>.Empty);

    private readonly string _folder = Directory.CreateDirectory(Path.Combine(Path.GetTempPath(), Guid.NewGuid().ToString("N"))).FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public async Task A_value_survives_a_restart()
    {
        await RunAsync(value => value with { Name = "first" });
        await RunAsync(value => new(value.Name + " é😀", ulong.MaxValue, 0.1 + 0.2, DayOfWeek.Friday, [3, -1], value.Prices.Add("fig", 1.50m)));
        var restored = await RunAsync(value => value);
        Assert.Equal(("first é😀", ulong.MaxValue, 0.1 + 0.2, DayOfWeek.Friday, 1.50m), (restored.Name, restored.Count, restored.Ratio, restored.Day, restored.Prices["fig"]));
        Assert.Equal([3, -1], restored.Items);
        Assert.Single(Directory.GetFiles(_folder));
    }

    [Fact]
    public async Task A_save_keeps_a_link_and_the_mode_of_its_target()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It makes the link with Unix tools.");
        await RunAsync(value => value with { Name = "old" });
        Shell("mkdir real && mv settings.json real/ && chmod 600 real/settings.json && ln -s real/settings.json settings.json");
        await RunAsync(value => value with { Name = "new" });
        Shell("test -L settings.json && grep -q new real/settings.json && ls -l real/settings.json | grep -q '^-rw-------'");
    }

    [Fact]
    public async Task A_concurrent_dictionary_keeps_its_comparer()
    {
        var storage = new FileStorage(_folder);
        await storage.WriteAsync("prices", Encoding.UTF8.GetBytes("""{"format":1,"schema":1,"value":{"Fig":8}}"""));
        await using var app = new InheritedScope();
        var prices = app.Provide(new ConcurrentDictionary<string, int>(StringComparer.OrdinalIgnoreCase));
        await prices.Persist("prices", new() { Storage = storage }).WhenRestored();
        Assert.Equal(8, prices.Value["fig"]);
    }

    [Fact]
    public async Task A_UI_thread_that_disposes_does_not_wait_for_a_storage_that_may_need_it()
    {
        var (app, storage, errors) = (new InheritedScope(), new HeldStorage(), 0);
        app.Errors.Subscribe(_ => errors++);
        var count = app.Provide(0);
        await Task.Run(() => count.Persist("count", new() { Storage = storage }).WhenRestored(), TestContext.Current.CancellationToken);
        var ui = new Thread(() =>
        {
            SynchronizationContext.SetSynchronizationContext(new());
            count.Set(1);
            app.Dispose();
        });
        ui.Start();
        ui.Join();
        storage.Written.SetResult(true);
        Assert.Equal(0, errors);
    }

    private async Task<Settings> RunAsync(Func<Settings, Settings> edit)
    {
        await using var app = new InheritedScope();
        var settings = app.Provide(Empty);
        var persisted = settings.Persist("settings", Json.Default.Settings, new() { Storage = new FileStorage(_folder) });
        await app.WhenReady();
        settings.Update(edit);
        await persisted.FlushAsync();
        return settings.Value;
    }

    private void Shell(string command)
    {
        using var shell = Process.Start(new ProcessStartInfo("sh", $"-c \"{command}\"") { WorkingDirectory = _folder, UseShellExecute = false });
        shell.WaitForExit();
        Assert.Equal(0, shell.ExitCode);
    }

    private sealed class HeldStorage : IStateStorage
    {
        public TaskCompletionSource<bool> Written { get; } = new();

        public Task<Stream> OpenAsync(string key) => Task.FromResult<Stream>(null);

        public Task WriteAsync(string key, ReadOnlyMemory<byte> content) => Written.Task;

        public Task<string> SetAsideAsync(string key) => throw new NotSupportedException();

        public string Locate(string key) => key;
    }

    internal sealed record Settings(string Name, ulong Count, double Ratio, DayOfWeek Day, ImmutableList<int> Items, ImmutableDictionary<string, decimal> Prices);

    [JsonSerializable(typeof(Settings))]
    private sealed partial class Json : JsonSerializerContext;
}
