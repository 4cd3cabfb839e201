using System.Reflection;

namespace Manual.Tests;

/// <summary>The repository's files, by their paths from its root.</summary>
internal static class Checkout
{
    private static readonly string Root = Path.GetFullPath(
        typeof(Checkout).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "Checkout").Value!);

    public static IEnumerable<string> Docs => Find("docs", "*.md");

    public static IEnumerable<string> Pages => ["README.md", .. Docs, .. PackageReadmes];

    private static IEnumerable<string> PackageReadmes =>
        Directory.GetDirectories(PathOf("src")).Select(project => Relative(Path.Combine(project, "README.md"))).Where(Exists);

    public static IEnumerable<string> Find(string folder, string pattern) =>
        Directory.GetFiles(PathOf(folder), pattern, SearchOption.AllDirectories).Select(Relative).Order();

    public static bool Exists(string path) => Path.Exists(PathOf(path));

    public static string Read(string path) => File.ReadAllText(PathOf(path)).ReplaceLineEndings("\n");

    public static void Write(string path, string text) => File.WriteAllText(PathOf(path), text);

    private static string PathOf(string path) => Path.Combine(Root, path);

    private static string Relative(string path) => Path.GetRelativePath(Root, path).Replace('\\', '/');
}
