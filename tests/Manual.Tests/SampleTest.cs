using System.Globalization;

namespace Manual.Tests;

/// <summary>Runs samples, and holds them to the output that their pages promise.</summary>
public abstract class SampleTest
{
    private const string Promise = "// prints: ";

    /// <summary>Hides <see cref="System.Console"/> from the samples, so that each test has an output of its own.</summary>
    protected StringWriter Console { get; } = new(CultureInfo.InvariantCulture) { NewLine = "\n" };

    /// <summary>Asserts that the page has this text as a whole fenced block.</summary>
    protected static void AssertShownOn(string page, string text) =>
        Assert.True(Checkout.Read(page).Contains($"\n{text.TrimEnd()}\n```", StringComparison.Ordinal), $"{page} shows stale output. Replace it with:\n{text}");

    /// <summary>Asserts that the output so far is what the sample's <c>// prints:</c> comments say, line for line.</summary>
    protected void AssertPrintsAsCommented(string sample)
    {
        var promised = SampleSources.ByName[sample].Split('\n')
            .Select(line => line.Split(Promise))
            .Where(parts => parts.Length == 2)
            .Select(parts => parts[1]);

        Assert.Equal(string.Join('\n', promised), Console.ToString().TrimEnd());
    }
}
