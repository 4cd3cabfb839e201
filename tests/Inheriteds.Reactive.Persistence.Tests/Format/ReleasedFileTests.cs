namespace Inheriteds.Reactive.Persistence.Tests.Format;

public sealed class ReleasedFileTests : PersistenceTest
{
    [Theory]
    [InlineData("0.1.0", true)]
    [InlineData("0.1.0", false)]
    [InlineData("0.2.0", true)]
    [InlineData("0.2.0", false)]
    public async Task What_a_release_wrote_loads_whole_and_is_left_as_it_is(string release, bool isGenerated)
    {
        var text = Stored = WrittenBy(release);
        var loaded = await Run(Everything.Initial, contract: isGenerated ? EverythingJson.Default.Everything : null);
        Assert.Empty(Equality.Equalone.Diff(Everything.Saved with { Pets = Everything.Saved.Pets.ToList() }, loaded));
        Assert.Equal((3, 3, text), (loaded.Undo.Peek(), loaded.Stock["apple"], Stored));
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task This_release_writes_its_sample()
    {
        await Run(Everything.Initial, _ => Everything.Saved);
        Assert.Equal(WrittenBy("0.2.0"), Stored);
    }

    private static string WrittenBy(string release) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Samples", $"written-by-{release}.json"));
}
