using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Inheriteds.Reactive.Persistence.Tests.Storage;

public sealed class FileStorageTests : PersistenceTest
{
    [Theory]
    [InlineData("../cart")]
    [InlineData("/cart")]
    [InlineData("a\\b")]
    [InlineData("")]
    [InlineData("nul")]
    public void A_key_stays_inside_the_folder(string key) =>
        Assert.Throws<ArgumentException>(() => Cart.Persist(key, new() { Storage = Files }));

    [Fact]
    public async Task A_process_killed_during_saves_leaves_a_whole_value()
    {
        for (var round = 0; round < 5; round++)
        {
            using var child = Process.Start(Child("--save-forever", Folder));
            var first = await child.StandardOutput.ReadLineAsync(TestContext.Current.CancellationToken);

            // Aim at the moment when the next save has opened its file.
            SpinWait.SpinUntil(() => Directory.GetFiles(Folder, "*.tmp").Length > 0, TimeSpan.FromSeconds(1));
            child.Kill();
            await child.WaitForExitAsync(TestContext.Current.CancellationToken);
            Assert.Equal("saved", first);
            var text = (string)JsonNode.Parse(Stored)["value"];
            Assert.Equal(new string(text[0], 500_000), text);
            Array.ForEach(Directory.GetFiles(Folder, "*.tmp"), File.Delete);
        }
    }

    [Fact]
    public async Task With_no_storage_given_a_value_outlives_its_process_in_the_local_application_data()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only on Linux can a test move that folder.");
        var start = Child("--count-starts");
        start.Environment["XDG_DATA_HOME"] = Folder;
        for (var run = 0; run < 2; run++)
        {
            using var child = Process.Start(start);
            await child.WaitForExitAsync(TestContext.Current.CancellationToken);
        }

        var path = Path.Combine(Folder, typeof(Cart).Assembly.GetName().Name, "state", "starts.json");
        Assert.Equal("""{"format":1,"schema":1,"value":2}""", File.ReadAllText(path));
    }

    [Fact]
    public async Task A_save_clears_away_old_drafts_and_nothing_else()
    {
        string[] names = [$"cart.json.{Guid.NewGuid():N}.tmp", $"cart.json.{Guid.NewGuid():N}.kept", "notes.json.tmp", "notes.json.mine.tmp"];
        var young = Path.Combine(Folder, $"cart.json.{Guid.NewGuid():N}.tmp");
        var old = Array.ConvertAll(names, name => Path.Combine(Folder, name));
        File.WriteAllText(young, "");
        foreach (var path in old)
        {
            File.WriteAllText(path, "");
            File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddDays(-1));
        }

        await Files.WriteAsync("cart", "1"u8.ToArray());
        Assert.Equal([false, true, true, true, true], old.Append(young).Select(File.Exists));
    }

    [Fact]
    public async Task A_private_file_stays_private()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has no file modes.");
            return;
        }

        Stored = Sample;
        File.SetUnixFileMode(Files.Locate("cart"), UnixFileMode.UserRead | UnixFileMode.UserWrite);
        await Files.WriteAsync("cart", "1"u8.ToArray());
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(Files.Locate("cart")));
    }

    [Fact]
    public async Task Returning_from_Main_saves_the_global_scopes_last_write()
    {
        for (var run = 0; run < 2; run++)
        {
            using var child = Process.Start(Child("--count-globally", Folder));
            await child.WaitForExitAsync(TestContext.Current.CancellationToken);
        }

        Assert.Equal(Enveloped("2"), Stored);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_link_stays_a_link_even_when_its_file_is_moved_aside(bool isDamaged)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link takes a privilege on Windows.");
        var target = Path.Combine(Directory.CreateDirectory(Path.Combine(Folder, "synced")).FullName, "mine.json");
        File.WriteAllText(target, isDamaged ? "{" : Enveloped("1"));
        File.CreateSymbolicLink(Files.Locate("cart"), "synced/mine.json");
        await Run(0, _ => 2);
        Assert.Equal(("synced/mine.json", Enveloped("2")), (new FileInfo(Files.Locate("cart")).LinkTarget, File.ReadAllText(target)));
        Assert.Equal(isDamaged ? ["{"] : [], Directory.GetFiles(Folder, "*.kept").Select(File.ReadAllText));
    }

    [Fact]
    public async Task A_file_put_back_while_the_app_runs_is_kept_aside_before_a_save()
    {
        var kept = await KeepRestored(new() { Storage = Files });
        Stored = Sample;
        await kept.FlushAsync();
        Assert.Equal(Sample, Stored);

        Rename();
        await kept.FlushAsync();
        Assert.Equal(Sample, File.ReadAllText(AsidePath));
        Assert.Contains("Ada", Stored);
        Assert.Contains(AsidePath, Assert.Single(Errors));
    }

    [Fact]
    public async Task A_file_that_was_only_reformatted_is_not_kept_aside()
    {
        Stored = Sample;
        var kept = await KeepRestored();
        Stored = Sample.Replace(",", ",\r\n");
        Rename();
        await kept.FlushAsync();
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task A_file_that_another_program_holds_for_a_moment_loads_and_saves()
    {
        Stored = Sample;
        var holder = new Scanner(Files);
        var kept = await KeepRestored(new() { Storage = holder });
        Assert.Equal("Zoë", Cart.Value.Owner);
        Rename();
        await kept.DisposeAsync();
        Assert.Contains("Ada", Stored);
        Assert.Empty(Errors);
    }

    private static ProcessStartInfo Child(params string[] arguments) => new("dotnet", [typeof(Cart).Assembly.Location, .. arguments]) { RedirectStandardOutput = true };

    /// <summary>Holds the file during every other call, so that each first try meets the system's own refusal.</summary>
    private sealed class Scanner(FileStorage files) : IStateStorage
    {
        private bool _holds;

        public Task<Stream> OpenAsync(string key)
        {
            using var hold = (_holds = !_holds) ? File.Open(files.Locate(key), FileMode.Open, FileAccess.ReadWrite, FileShare.None) : null;
            return files.OpenAsync(key);
        }

        public Task WriteAsync(string key, ReadOnlyMemory<byte> content) =>
            (_holds = !_holds) ? throw new IOException("It is being used by another process.", unchecked((int)0x80070020)) : files.WriteAsync(key, content);

        public Task<string> SetAsideAsync(string key) => files.SetAsideAsync(key);
    }
}
