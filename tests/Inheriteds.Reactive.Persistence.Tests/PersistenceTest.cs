using System.Collections.Concurrent;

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

    protected async Task<PersistedState> KeepRestored(PersistenceOptions options = null)
    {
        var kept = Keep(options);
        await Soon(kept.WhenRestored());
        return kept;
    }
}
