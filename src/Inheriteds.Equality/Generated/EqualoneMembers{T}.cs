using System.ComponentModel;

namespace Inheriteds.Equality;

/// <summary>For generated code: the members of <typeparamref name="T"/>, and the equality that follows from them.</summary>
/// <typeparam name="T">The generated type.</typeparam>
/// <param name="walker">Shows each member to a walk.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class EqualoneMembers<T>(EqualoneWalker<T> walker) : EqualoneMembers
{
    private readonly MembersRule<T> _deep = new(new(typeof(T)), Mode.Deep, walker);

    internal override Type Type => typeof(T);

    /// <summary>Whether the members of two non-null values are deeply equal.</summary>
    public bool AreEqual(T a, T b) => _deep.Equals(a, b);

    /// <summary>The deep hash of a non-null value's members.</summary>
    public int HashOf(T value) => _deep.GetHashCode(value);

    internal override Rule RuleFor(Mode mode) => mode == Mode.Deep ? _deep : new MembersRule<T>(new(typeof(T)), mode, walker);

    internal override bool WalkBoxed(object a, object b, ref EqualoneWalk walk) => walker((T)a, (T)b, ref walk);
}
