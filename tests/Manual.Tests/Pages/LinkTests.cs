using System.Text.RegularExpressions;

namespace Manual.Tests.Pages;

public partial class LinkTests
{
    public static TheoryData<string> Pages => [.. Checkout.Pages];

    [GeneratedRegex(@"\]\((?<file>[^):#\s]*)(#(?<anchor>[^)]+))?\)")]
    private static partial Regex RelativeLink { get; }

    [GeneratedRegex("```.*?```|`[^`\n]*`", RegexOptions.Singleline)]
    private static partial Regex Code { get; }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_relative_link_leads_somewhere(string page)
    {
        var links = RelativeLink.Matches(Code.Replace(Checkout.Read(page), ""));

        Assert.Empty(links.Where(link => !Resolves(page, link)).Select(link => link.Value));
    }

    [Fact]
    public void The_readme_lists_every_page()
    {
        var linked = RelativeLink.Matches(Checkout.Read("README.md")).Select(link => link.Groups["file"].Value);

        Assert.Empty(Checkout.Docs.Except(linked));
    }

    private static bool Resolves(string page, Match link)
    {
        var (file, anchor) = (link.Groups["file"].Value, link.Groups["anchor"].Value);
        var target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
        return Checkout.Exists(target) && (anchor == "" || AnchorsOf(target).Contains(anchor));
    }

    private static IEnumerable<string> AnchorsOf(string page) =>
        from line in Checkout.Read(page).Split('\n')
        where line.StartsWith('#')
        let words = line.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-')
        select string.Concat(words.Where(letter => char.IsLetterOrDigit(letter) || letter == '-'));
}
