namespace Manual.Tests;

/// <summary>
/// The text of each sample. A Razor or XAML sample is a whole file, named as the file is.
/// A C# sample is every <c>#region</c> of its name, joined in order, so that it can have usings, statements and types.
/// </summary>
internal static class SampleSources
{
    public const string Folder = "tests/Manual.Tests/Samples";

    public static IReadOnlyDictionary<string, string> ByName { get; } = Checkout.Find(Folder, "*").SelectMany(SamplesIn).ToDictionary();

    private static IEnumerable<(string Name, string Text)> SamplesIn(string path) => Path.GetExtension(path) switch
    {
        ".razor" or ".axaml" => [(Path.GetFileName(path), Checkout.Read(path).TrimEnd())],
        ".cs" => RegionsIn(Checkout.Read(path)).GroupBy(region => region.Name, region => region.Text, (name, parts) => (name, string.Join("\n\n", parts))),
        _ => [],
    };

    private static IEnumerable<(string Name, string Text)> RegionsIn(string source)
    {
        Stack<(string Name, List<string> Lines)> open = [];
        foreach (var line in source.Split('\n'))
        {
            switch (line.Trim().Split(' '))
            {
                case ["#region", var name]:
                    open.Push((name, []));
                    break;
                case ["#endregion"]:
                    var closed = open.Pop();
                    yield return (closed.Name, Unindent(closed.Lines));
                    break;
                default:
                    foreach (var region in open)
                    {
                        region.Lines.Add(line);
                    }

                    break;
            }
        }
    }

    private static string Unindent(List<string> lines)
    {
        var indent = lines.Where(line => line.Length > 0).Min(line => line.Length - line.TrimStart().Length);
        return string.Join('\n', lines.Select(line => line.Length > 0 ? line[indent..] : line)).Trim('\n');
    }
}
