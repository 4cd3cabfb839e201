using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Architecture.Tests.Reading;

/// <summary>What the files of a project in src say about its design.</summary>
internal sealed partial class Project(string name)
{
    private static readonly string Source = FindSource();

    private readonly string _directory = Path.Combine(Source, name);

    public static IEnumerable<string> Names => Directory.GetDirectories(Source).SelectMany(folder => Directory.GetFiles(folder, "*.csproj")).Select(Path.GetFileNameWithoutExtension).Order();

    /// <summary>The top-level folders, lowest first, with "." for the files beside the project file.</summary>
    public string[] Layers => File.Descendants("Layers").SelectMany(layers => layers.Value.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)).ToArray();

    public string Assembly => Path.Combine(AppContext.BaseDirectory, $"{File.Descendants("AssemblyName").FirstOrDefault()?.Value ?? name}.dll");

    public IEnumerable<string> WideUsings => WideUsingsIn(
        [File, XDocument.Load(Path.Combine(Source, "Directory.Build.props"))],
        Directory.EnumerateFiles(_directory, "*.cs", SearchOption.AllDirectories)
            .Where(path => Path.GetRelativePath(_directory, path).Split(Path.DirectorySeparatorChar)[0] is not ("bin" or "obj"))
            .Select(System.IO.File.ReadAllText));

    private XDocument File => XDocument.Load(Path.Combine(_directory, $"{name}.csproj"));

    public static IEnumerable<string> WideUsingsIn(IEnumerable<XDocument> projectFiles, IEnumerable<string> sources) =>
        projectFiles.SelectMany(file => file.Descendants("Using")).SelectMany(item => ((string)item.Attribute("Include") ?? "").Split(';', StringSplitOptions.TrimEntries))
            .Concat(sources.SelectMany(text => GlobalUsing().Matches(text)).Select(match => match.Groups[1].Value));

    private static string FindSource()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "Inheriteds.Reactive.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("These tests read the project files, so they must run inside the checkout.");
        }

        return Path.Combine(folder.FullName, "src");
    }

    [GeneratedRegex(@"^\s*global\s+using\s+(?:static\s+|\w+\s*=\s*)?(?:global::)?([\w.]+)", RegexOptions.Multiline)]
    private static partial Regex GlobalUsing();
}
