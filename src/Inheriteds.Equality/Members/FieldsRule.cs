using System.Reflection;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Modes;
using Inheriteds.Equality.Reflection;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Members;

/// <summary>Makes the rule that compares a type by some of its fields. Only where <see cref="Runtime.CanReflect"/>.</summary>
internal static class FieldsRule
{
    /// <summary>What <paramref name="inherited"/> shows comes before the fields. The label is the type, unless a <paramref name="kind"/> is given.</summary>
    public static Rule For(Type type, Mode mode, FieldInfo[] fields, EqualoneWalker<object>? inherited = null, Kind? kind = null) =>
        (Rule)Runtime.New(typeof(FieldsRule<>), [type], kind ?? new(type), mode, fields, inherited);
}

/// <summary>Emitting a walker takes milliseconds, so the first few comparisons of a type read its fields by reflection.</summary>
internal sealed class FieldsRule<T> : MembersRule<T>
{
    private const int MaxReflected = 4;

    // A race only moves the moment of emitting.
    private static int s_reflected;

    private readonly FieldInfo[] _fields;
    private readonly EqualoneWalker<object>? _inherited;

    public FieldsRule(Kind kind, Mode mode, FieldInfo[] fields, EqualoneWalker<object>? inherited)
        : base(kind, mode, null!)
    {
        _fields = fields;
        _inherited = inherited;

        // Reflection boxes a pointer, and on .NET Framework no two such boxes are equal.
        Walker = Array.Exists(fields, field => field.FieldType.IsPointer) ? Emit() : Reflect;
    }

    private bool Reflect(T a, T b, ref EqualoneWalk walk)
    {
        if (!walk.IsComparing || s_reflected++ >= MaxReflected)
        {
            return Emit()(a, b, ref walk);
        }

        object left = a!, right = b!;
        if (_inherited?.Invoke(left, right, ref walk) == false)
        {
            return false;
        }

        foreach (var field in _fields)
        {
            var (x, y) = (field.GetValue(left), field.GetValue(right));
            if (x != y && !(Plain.Is(field.FieldType) ? Equals(x, y) : walk.Member("", x, y)))
            {
                return false;
            }
        }

        return true;
    }

    private EqualoneWalker<T> Emit()
    {
        var own = FieldWalker.Emit<T>(_fields);
        return Walker = _inherited is not { } inherited ? own : (a, b, ref walk) => inherited(a!, b!, ref walk) && own(a, b, ref walk);
    }
}
