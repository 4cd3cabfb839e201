using System.Text;

namespace Inheriteds.Reactive.Diagnostics;

/// <summary>Draws a snapshot as a flowchart. Identifiers are numbers, so names and values stand only in escaped labels.</summary>
internal static class Mermaid
{
    public static string Of(ScopeSnapshot top)
    {
        List<string> lines = ["flowchart LR"];
        List<(ProviderSnapshot Snapshot, string Id)> drawn = [];
        var open = 0;
        foreach (var (scope, depth) in top.Walk())
        {
            lines.AddRange(Enumerable.Repeat("end", open - depth));
            lines.Add($"subgraph s{lines.Count}[{Label(Display.Line(scope.Name))}]");
            open = depth + 1;
            foreach (var provider in scope.Shown)
            {
                drawn.Add((provider, $"p{lines.Count}"));
                lines.Add($"p{lines.Count}[{Label(provider.Heading)}]");
            }
        }

        lines.AddRange(Enumerable.Repeat("end", open));
        Dictionary<InheritedObjectProvider, string> ids = new(ReferenceEqualityComparer.Instance);
        foreach (var (snapshot, id) in drawn.OrderBy(box => box.Snapshot.IsBridge))
        {
            if (!ids.TryAdd(snapshot.Provider, id))
            {
                lines.Add($"{ids[snapshot.Provider]} -.-> {id}");
            }
        }

        foreach (var (snapshot, id) in drawn.Where(box => !box.Snapshot.IsBridge))
        {
            foreach (var source in snapshot.Dependencies)
            {
                if (ids.TryAdd(source, $"p{lines.Count}"))
                {
                    lines.Add($"{ids[source]}([{Label(Display.Line(source.Name))}])");
                }

                lines.Add($"{ids[source]} --> {id}");
            }
        }

        return string.Join('\n', lines);
    }

    private static string Label(string text)
    {
        var escaped = string.Concat((text.Length == 0 ? " " : text).EnumerateRunes().Select(Escape));

        // Mermaid takes any line with "direction TB" in it for that command, even inside quotes.
        return $"\"{escaped.Replace("direction ", "direction#32;")}\"";
    }

    private static string Escape(Rune rune) => Rune.IsLetterOrDigit(rune) || rune.Value == ' ' ? rune.ToString() : $"#{rune.Value};";
}
