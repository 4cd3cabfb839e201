using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace Inheriteds.Reactive.Persistence.Tests;

public sealed class PersistedStateTests : IDisposable, IStateStorage
{
    private static readonly string Sample = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Samples", "format-1.json"));
    private readonly string _folder = Directory.CreateTempSubdirectory().FullName;
    private readonly InheritedScope _app = new();
    private readonly List<string> _errors = [];
    private readonly InheritedProvider<Cart> _cart;
    private readonly FileStorage _files;
    private PersistedState<Cart> _kept;
    private Func<Task> _beforeOpen = () => Task.CompletedTask;
    private Action _beforeWrite = () => { };
    private Action _afterWrite = () => { };

    public PersistedStateTests()
    {
        _files = new(_folder);
        _cart = _app.Provide(new Cart("nobody", new() { ["gift"] = 1 }, 7));
        _app.Errors.Subscribe(error => _errors.Add(error.Exception.Message));
    }

    private string Stored { get => File.ReadAllText(_files.Locate("cart")); set => File.WriteAllText(_files.Locate("cart"), value); }

    private string Aside => File.ReadAllText(Assert.Single(Directory.GetFiles(_folder, "*.kept")));

    [Theory]
    [InlineData("utf-8", false, false)]
    [InlineData("utf-8", true, true)]
    [InlineData("utf-16", true, true)]
    [InlineData("utf-16", false, true)]
    [InlineData("utf-16BE", true, true)]
    public async Task The_format_1_sample_opens_whole_even_when_edited_by_hand(string name, bool mark, bool edited)
    {
        var encoding = Encoding.GetEncoding(name);
        var text = edited ? "// mine\r\n" + Sample.Replace("Owner", "OWNER").Replace("value", "Value").Replace("}}", ",},\r\n}") : Sample;
        File.WriteAllBytes(_files.Locate("cart"), [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]);
        Assert.True(await Keep().WhenRestored());
        Assert.Equal(("Zoë", 3), (_cart.Value.Owner, _cart.Value.Size));
        Assert.Equal(new Dictionary<string, int> { ["a"] = 1, ["A"] = 2 }, _cart.Value.Items);
    }

    [Fact]
    public async Task Disposing_the_scope_saves_for_the_next_start()
    {
        var folder = _folder;
        using (var app = new InheritedScope())
        {
            var cart = app.Provide(new Cart("nobody", [], 0));
            var kept = cart.Persist("cart", CartJson.Default.Cart, new() { Storage = new FileStorage(folder) });
            await kept.WhenRestored();
            cart.Update(value => value with { Owner = "Ada" });
        }
        await Keep().WhenRestored();
        Assert.Equal("Ada", _cart.Value.Owner);
    }

    [Fact]
    public async Task Migrations_run_and_a_new_member_gets_its_initial_value()
    {
        Stored = """{"format":1,"schema":1,"value":"Ada"}""";
        await Keep(new() { Migrations = [old => new JsonObject { ["Owner"] = old.DeepClone() }] }).WhenRestored();
        Assert.Equal(("Ada", 7), (_cart.Value.Owner, _cart.Value.Size));
    }

    [Theory]
    [InlineData("\"format\":1", "\"format\":2", "newer version")]
    [InlineData("\"schema\":1", "\"schema\":2", "newer version")]
    [InlineData("3}}", "", "LineNumber")]
    [InlineData("3", "[", "depth")]
    [InlineData("Zoë", "big", "MaxBytes")]
    public async Task An_unreadable_file_is_reported_and_kept_aside(string from, string to, string cause)
    {
        var bad = Stored = Sample.Replace(from, to switch { "[" => new string('[', 70), "big" => new string('x', 600), _ => to });
        var kept = Keep(new() { MaxBytes = 500 });
        Assert.False(await kept.WhenRestored());
        Assert.Equal("nobody", _cart.Value.Owner);
        Rename();
        await kept.DisposeAsync();
        Assert.Equal(bad, Aside);
        Assert.Contains(_files.Locate("cart"), Assert.Single(_errors));
        Assert.Contains(cause, _errors[0]);
    }

    [Fact]
    public async Task A_restore_never_overwrites_a_newer_write()
    {
        Stored = Sample;
        var gate = new TaskCompletionSource();
        _beforeOpen = () => gate.Task;
        var kept = Keep();
        Rename();
        gate.SetResult();
        Assert.False(await kept.WhenRestored());
        await kept.FlushAsync();
        Assert.Contains("Ada", Stored);
    }

    [Fact]
    public async Task A_storage_that_fails_at_load_is_not_empty()
    {
        Stored = Sample;
        _beforeOpen = () => throw new IOException("offline");
        var kept = Keep();
        await Assert.ThrowsAsync<PersistenceException>(kept.WhenRestored);
        Rename();
        await Assert.ThrowsAsync<PersistenceException>(kept.FlushAsync);
        Assert.Equal(Sample, Stored);
        _beforeOpen = () => Task.CompletedTask;
        await kept.FlushAsync();
        Assert.Equal(Sample, Aside);
        Assert.Contains("Ada", Stored);
    }

    [Fact]
    public async Task A_failed_save_is_reported_and_tried_again()
    {
        var saved = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _afterWrite = saved.SetResult;
        _beforeWrite = () =>
        {
            _beforeWrite = () => { };
            throw new IOException("disk full");
        };
        Keep(new() { SaveDelay = TimeSpan.Zero, RetryDelay = TimeSpan.FromMilliseconds(1) });
        Rename();
        await saved.Task.WaitAsync(TimeSpan.FromSeconds(30), TestContext.Current.CancellationToken);
        Assert.Contains("disk full", Assert.Single(_errors));
        Assert.Contains("Ada", Stored);
    }

    [Fact]
    public async Task A_value_handed_over_shows_at_once_without_a_second_load()
    {
        Stored = Sample;
        using var prerender = new InheritedScope();
        var text = await prerender.Provide(_cart.Value).Persist("cart", new() { Storage = _files }).HandOverAsync();
        _beforeOpen = () => throw new IOException("loaded twice");
        var kept = Keep(new() { HandedOver = text });
        Assert.Equal("Zoë", _cart.Value.Owner);
        await kept.FlushAsync();
        _beforeOpen = () => Task.CompletedTask;
        Rename();
        await kept.FlushAsync();
        Assert.Contains("Ada", Stored);
        Assert.Empty(_errors);
    }

    [Theory]
    [InlineData("../cart")]
    [InlineData("/cart")]
    [InlineData("a\\b")]
    [InlineData("")]
    [InlineData("nul")]
    public void A_key_stays_inside_the_folder(string key) =>
        Assert.Throws<ArgumentException>(() => _cart.Persist(key, new() { Storage = _files }));

    [Fact]
    public async Task A_process_killed_during_saves_leaves_a_whole_value()
    {
        for (var round = 0; round < 5; round++)
        {
            using var child = Process.Start(new ProcessStartInfo("dotnet", [typeof(Cart).Assembly.Location, "--save-forever", _folder]) { RedirectStandardOutput = true });
            var first = await child.StandardOutput.ReadLineAsync(TestContext.Current.CancellationToken);

            // Aim at the moment when the next save has opened its file.
            SpinWait.SpinUntil(() => Directory.GetFiles(_folder, "*.tmp").Length > 0, TimeSpan.FromSeconds(1));
            child.Kill();
            await child.WaitForExitAsync(TestContext.Current.CancellationToken);
            Assert.Equal("saved", first);
            var text = (string)JsonNode.Parse(Stored)["value"];
            Assert.Equal(new string(text[0], 500_000), text);
            Array.ForEach(Directory.GetFiles(_folder, "*.tmp"), File.Delete);
        }
    }

    public void Dispose()
    {
        _kept?.DisposeAsync().AsTask().Wait();
        _app.Dispose();
        Directory.Delete(_folder, recursive: true);
    }

    async Task<Stream> IStateStorage.OpenAsync(string key)
    {
        await _beforeOpen();
        return await _files.OpenAsync(key);
    }

    async Task IStateStorage.WriteAsync(string key, ReadOnlyMemory<byte> content)
    {
        _beforeWrite();
        await _files.WriteAsync(key, content);
        _afterWrite();
    }

    Task<string> IStateStorage.SetAsideAsync(string key) => _files.SetAsideAsync(key);

    string IStateStorage.Locate(string key) => _files.Locate(key);

    private void Rename() => _cart.Update(cart => cart with { Owner = "Ada" });

    private PersistedState<Cart> Keep(PersistenceOptions options = null) =>
        _kept = _cart.Persist("cart", CartJson.Default.Cart, (options ?? new()) with { Storage = this });
}
