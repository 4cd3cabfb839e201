using System.ComponentModel;
using Inheriteds.Equality.Collections;
using Inheriteds.Equality.Modes;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality;

/// <summary>For generated code: the members that decide a type's equality.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class EqualoneMembers
{
    private protected EqualoneMembers()
    {
    }

    internal abstract Type Type { get; }

    /// <summary>Has Native AOT compile the typed comparison of a collection. Without it the answers are the same, but items are boxed.</summary>
    /// <typeparam name="TCollection">The collection's runtime type.</typeparam>
    /// <typeparam name="TItem">The type of its items.</typeparam>
    public static void Prepare<TCollection, TItem>() => CollectionFactory.Prepare<TCollection, TItem>();

    /// <summary>Has Native AOT compile the typed comparison of a dictionary.</summary>
    /// <typeparam name="TMap">The dictionary's runtime type.</typeparam>
    /// <typeparam name="TKey">The type of its keys.</typeparam>
    /// <typeparam name="TValue">The type of its values.</typeparam>
    public static void Prepare<TMap, TKey, TValue>() => CollectionFactory.Prepare<TMap, TKey, TValue>();

    internal abstract Rule RuleFor(Mode mode);

    internal abstract bool AreEqualBoxed(object a, object b);

    internal abstract bool WalkBoxed(object a, object b, ref EqualoneWalk walk);
}
