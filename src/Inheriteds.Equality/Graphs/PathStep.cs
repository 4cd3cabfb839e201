using System.Text;

namespace Inheriteds.Equality.Graphs;

/// <summary>The last step of a path, linked to those before it, so that a deep walk builds no strings.</summary>
internal sealed class PathStep
{
    public static readonly PathStep Root = new(null, null, null);

    private readonly PathStep? _parent;
    private readonly string? _member;

    private PathStep(PathStep? parent, string? member, object? key) => (_parent, _member, Key) = (parent, member, key);

    /// <summary>The index, the key or the item of a set that this step goes to.</summary>
    public object? Key { get; }

    /// <summary>A member without a name, such as a wrapper's value, adds no step.</summary>
    public PathStep Member(string? name) => string.IsNullOrEmpty(name) ? this : new(this, name, null);

    public PathStep Item(object? key) => new(this, null, key);

    public bool IsBeside(PathStep other) => _parent == other._parent;

    public string Text(Func<object?, string> keyText)
    {
        var steps = new Stack<PathStep>();
        for (var step = this; step._parent is not null; step = step._parent)
        {
            steps.Push(step);
        }

        var text = new StringBuilder();
        foreach (var step in steps)
        {
            _ = step._member is null ? text.Append('[').Append(keyText(step.Key)).Append(']') : text.Append(text.Length > 0 ? "." : "").Append(step._member);
        }

        return text.ToString();
    }
}
