using System.Text.Json;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Finds values for the members that a type has gained since the data was saved.</summary>
internal sealed class MissingMembers(JsonSerializerOptions writing, JsonSerializerOptions reading)
{
    /// <summary>Whether anything is to be done or said when this member is missing and there is no initial value for it.</summary>
    public static bool Matters(Member member) => (member.LosesItsDefault || member.IsNeverNull) && !member.Property.IsRequired;

    /// <summary>What the type's constructor and initializers make of a stored object. An initializer may use the constructor's arguments, or be new each time.</summary>
    public object? DefaultsFor(Shape shape, ReadOnlyMemory<byte> stored)
    {
        try
        {
            return shape.Construct(JsonSerializer.Deserialize(stored.Span, reading.GetTypeInfo(shape.Type)));
        }
        catch (Exception failure) when (UnusableException.IsLasting(failure))
        {
            // The read of the whole value tells what is wrong, if anything is.
            return shape.Sample;
        }
    }

    /// <summary>The members as <paramref name="source"/> has them, each as <c>"name":value</c>.</summary>
    public IEnumerable<string> TextOf(IEnumerable<Member> members, Shape shape, object source)
    {
        var written = JsonSerializer.SerializeToElement(source, writing.GetTypeInfo(shape.Type));
        foreach (var member in members)
        {
            if (written.TryGetProperty(member.Name, out var value))
            {
                yield return $"\"{JsonEncodedText.Encode(member.Name)}\":{value.GetRawText()}";
            }
        }
    }
}
