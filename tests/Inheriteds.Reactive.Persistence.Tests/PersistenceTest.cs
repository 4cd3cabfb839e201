using System.Collections.Concurrent;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence.Tests;

/// <summary>Gives each test a cart, a folder to keep it in, and a clock that stands still.</summary>
public abstract class PersistenceTest : IDisposable
{
    protected PersistenceTest()
    {
        Files = new(Folder);
        Storage = new(Files);
        Cart = App.Provide(new Cart("nobody", new() { ["gift"] = 1 }, 7));
        App.Errors.Subscribe(error => Errors.Enqueue(error.Exception.Message));
    }

    protected static string Sample { get; } = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Samples", "format-1.json"));

    protected string Folder { get; } = Directory.CreateTempSubdirectory().FullName;

    protected InheritedScope App { get; } = new();

    protected InheritedProvider<Cart> Cart { get; }

    protected FileStorage Files { get; }

    protected WatchedStorage Storage { get; }

    protected ManualClock Clock { get; } = new();

    protected ConcurrentQueue<string> Errors { get; } = [];

    protected string Stored
    {
        get => File.ReadAllText(Files.Locate("cart"));
        set => File.WriteAllText(Files.Locate("cart"), value);
    }

    /// <summary>What the last <see cref="Restart"/> stored.</summary>
    protected string LastStored => File.ReadAllText(Files.Locate("last"));

    protected string AsidePath => Assert.Single(Directory.GetFiles(Folder, "*.kept"));

    public void Dispose()
    {
        App.Dispose();
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static Task<T> Soon<T>(Task<T> task) => task.WaitAsync(TimeSpan.FromSeconds(60));

    protected Task<string> NextWrite() => Soon(Storage.Writes.ReadAsync().AsTask());

    protected void Rename(string owner = "Ada") => Cart.Update(cart => cart with { Owner = owner });

    protected PersistedState Keep(PersistenceOptions options = null) =>
        Cart.Persist("cart", CartJson.Default.Cart, (options ?? new()) with { Storage = options?.Storage ?? Storage, TimeProvider = Clock });

    protected static string Enveloped(string value) => $$"""{"format":1,"schema":1,"value":{{value}}}""";

    /// <summary>One run of an app: it loads, makes the change if there is one, and ends. Gives the value that it loaded.</summary>
    protected async Task<T> Run<T>(T initial, Func<T, T> change = null, JsonTypeInfo<T> contract = null, PersistenceOptions options = null)
    {
        await using var scope = App.CreateChild();
        var provider = scope.Provide(initial, new() { Comparer = EqualityComparer<T>.Create((_, _) => false) });
        options = (options ?? new()) with { Storage = options?.Storage ?? Files };
        await using var kept = contract is null ? provider.Persist("cart", options) : provider.Persist("cart", contract, options);
        await Soon(kept.WhenRestored());
        var loaded = provider.Value;
        if (change is not null)
        {
            provider.Update(change);
        }

        return loaded;
    }

    /// <summary>Saves the value in one run, and gives what the next one loads, with no error in either.</summary>
    protected async Task<T> Restart<T>(T initial, T value, JsonTypeInfo<T> contract = null)
    {
        await Run(initial, _ => value, contract);
        var loaded = await Run(initial, contract: contract);
        Assert.Empty(Errors);
        File.Move(Files.Locate("cart"), Files.Locate("last"), overwrite: true);
        return loaded;
    }

    protected async Task<PersistedState> KeepRestored(PersistenceOptions options = null)
    {
        var kept = Keep(options);
        await Soon(kept.WhenRestored());
        return kept;
    }
}
