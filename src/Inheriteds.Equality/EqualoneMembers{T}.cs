using System.ComponentModel;
using System.Runtime.CompilerServices;
using Inheriteds.Equality.Members;
using Inheriteds.Equality.Modes;
using Inheriteds.Equality.Rules;
using Inheriteds.Equality.Selection;

namespace Inheriteds.Equality;

/// <summary>For generated code: the members of <typeparamref name="T"/>, and the equality that follows from them.</summary>
/// <typeparam name="T">The generated type.</typeparam>
/// <param name="walker">Shows each member to a walk.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class EqualoneMembers<T>(EqualoneWalker<T> walker) : EqualoneMembers
{
    // The pair for which this thread is inside an override of Equals.
    [ThreadStatic]
    private static (object?, object?) t_asked;

    private readonly MembersRule<T> _deep = new(new(typeof(T)), ModeTable.Deep, walker);

    internal override Type Type => typeof(T);

    /// <summary>Whether the members of two non-null values are deeply equal.</summary>
    public bool AreEqual(T a, T b) => _deep.Equals(a, b);

    /// <summary>
    /// Compares an object of a derived type with another that is not null. It asks <see cref="object.Equals(object?)"/>, so that what the derived type adds counts.
    /// If that is hand-written and comes back here through <c>base.Equals(other)</c>, it is answered by the generated members.
    /// </summary>
    public bool AreDerivedEqual(T a, T b)
    {
        var outer = t_asked;
        if (ReferenceEquals(outer.Item1, a) && ReferenceEquals(outer.Item2, b))
        {
            return ((IEqualoneGenerated)a!).Members.AreEqualBoxed(a, b!);
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        t_asked = (a, b);
        try
        {
            return a!.Equals(b);
        }
        finally
        {
            t_asked = outer;
        }
    }

    /// <summary>The deep hash of a non-null value's members.</summary>
    public int HashOf(T value) => _deep.GetHashCode(value);

    internal override Rule RuleFor(Mode mode) => mode == ModeTable.Deep ? _deep : new MembersRule<T>(new(typeof(T)), mode, walker);

    internal override bool AreEqualBoxed(object a, object b) => a.GetType() == b.GetType() && AreEqual((T)a, (T)b);

    internal override bool WalkBoxed(object a, object b, ref EqualoneWalk walk) => walker((T)a, (T)b, ref walk);
}
