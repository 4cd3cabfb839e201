using System.ComponentModel;

namespace Inheriteds.Equality;

/// <summary>For generated code: lets every comparer see into an <see cref="EqualoneAttribute"/> type without reflection.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IEqualoneGenerated
{
    /// <summary>The members of the most derived generated type.</summary>
    EqualoneMembers Members { get; }
}
