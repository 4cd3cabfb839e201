using System.Text.RegularExpressions;

namespace Manual.Tests.Pages;

/// <summary>A block of code names its sample after the language, where Markdown does not show it.</summary>
public partial class CodeBlockTests
{
    private const string RefreshVariable = "REFRESH_MANUAL";

    public static TheoryData<string> Pages => [.. Checkout.Pages];

    [GeneratedRegex(@"^(?<fence> *```(csharp|cs|c#|razor|cshtml|xaml)( +(?<name>\S+))? *\n)(?<code>.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline | RegexOptions.IgnoreCase)]
    private static partial Regex CodeBlock { get; }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_block_of_code_is_a_copy_of_a_sample_that_runs(string page)
    {
        var text = Checkout.Read(page);
        var stale = CodeBlock.Matches(text).Where(block => block.Value != Refreshed(page, block)).Select(NameOf).ToList();

        if (stale.Count > 0 && Environment.GetEnvironmentVariable(RefreshVariable) == "1")
        {
            Checkout.Write(page, CodeBlock.Replace(text, block => Refreshed(page, block)));
            return;
        }

        Assert.True(
            stale.Count == 0,
            $"{page} differs from {SampleSources.Folder} in: {string.Join(", ", stale)}. " +
            $"Make your edit in that folder, then copy it to the pages with: {RefreshVariable}=1 dotnet test tests/Manual.Tests");
    }

    [Fact]
    public void Every_sample_is_shown_on_a_page()
    {
        var shown = Checkout.Pages.SelectMany(page => CodeBlock.Matches(Checkout.Read(page))).Select(NameOf);

        Assert.Empty(SampleSources.ByName.Keys.Except(shown));
    }

    private static string NameOf(Match block) => block.Groups["name"].Value;

    private static string Refreshed(string page, Match block)
    {
        Assert.True(
            SampleSources.ByName.TryGetValue(NameOf(block), out var sample),
            $"{page} has a block that names no sample: {block.Groups["fence"].Value.Trim()}. " +
            $"Put its code in a #region or a file under {SampleSources.Folder}, and write that name after the language.");

        return $"{block.Groups["fence"]}{sample}\n```";
    }
}
