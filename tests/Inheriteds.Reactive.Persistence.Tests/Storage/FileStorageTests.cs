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

    private static ProcessStartInfo Child(params string[] arguments) => new("dotnet", [typeof(Cart).Assembly.Location, .. arguments]) { RedirectStandardOutput = true };
}
