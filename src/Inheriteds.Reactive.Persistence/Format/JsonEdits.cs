using System.Text;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Changes to JSON text, noted while it is read and made afterwards. Text that needs none is never copied.</summary>
internal sealed class JsonEdits(ReadOnlyMemory<byte> json)
{
    private readonly List<(int Start, int End, byte[] Text)> _edits = [];

    public int Count => _edits.Count;

    public void Insert(int at, string text) => _edits.Add((at, at, Encoding.UTF8.GetBytes(text)));

    public void Remove(int start, int end) => _edits.Add((start, end, []));

    /// <summary>A stretch of the text, with the edits from the one numbered <paramref name="first"/> on, which all lie within it.</summary>
    public ReadOnlyMemory<byte> Apply(int start, int end, int first = 0)
    {
        if (first == _edits.Count)
        {
            return json[start..end];
        }

        var edits = _edits.GetRange(first, _edits.Count - first);
        var result = new MemoryStream(end - start + edits.Sum(edit => edit.Text.Length));
        foreach (var edit in edits.OrderBy(edit => (edit.Start, edit.End)))
        {
            result.Write(json.Span[start..edit.Start]);
            result.Write(edit.Text);
            start = edit.End;
        }

        result.Write(json.Span[start..end]);
        return result.GetBuffer().AsMemory(0, (int)result.Length);
    }
}
