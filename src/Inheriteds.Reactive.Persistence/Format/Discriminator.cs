using System.Text;
using System.Text.Json;

namespace Inheriteds.Reactive.Persistence;

/// <summary>The member that names a polymorphic object's type, wherever it stands. The serializer takes it only at the front.</summary>
/// <param name="Shape">The type that it names, or else the declared one.</param>
/// <param name="Start">Where its name starts.</param>
/// <param name="End">Where the next member or the closing brace starts.</param>
/// <param name="Moved">Its text for the front, or null if it is there already.</param>
internal readonly record struct Discriminator(Shape Shape, int Start, int End, string? Moved)
{
    /// <param name="reader">A copy of the reader, at the object's start.</param>
    /// <param name="shape">The declared type.</param>
    /// <param name="json">What the reader reads.</param>
    public static Discriminator? Find(Utf8JsonReader reader, Shape shape, ReadOnlySpan<byte> json)
    {
        if (shape.Contract.PolymorphismOptions?.TypeDiscriminatorPropertyName is not { } name)
        {
            return null;
        }

        for (var isAtFront = true; reader.Read() && reader.TokenType == JsonTokenType.PropertyName; reader.Skip())
        {
            if (!EntryReader.IsAt(ref reader, name))
            {
                isAtFront &= reader.ValueTextEquals("$id"u8);
                continue;
            }

            var (start, isInPlace) = ((int)reader.TokenStartIndex, isAtFront && reader.ValueTextEquals(name));
            reader.Read();
            var (named, from) = (Named(ref reader, shape), (int)reader.TokenStartIndex);
            reader.Skip();
            var moved = isInPlace ? null : $"\"{JsonEncodedText.Encode(name)}\":{Encoding.UTF8.GetString(json[from..(int)reader.BytesConsumed])}";
            reader.Read();
            return new(named, start, (int)reader.TokenStartIndex, moved);
        }

        return null;
    }

    private static Shape Named(ref Utf8JsonReader reader, Shape shape)
    {
        foreach (var (discriminator, derived) in shape.Derived)
        {
            if (discriminator is string text
                ? reader.TokenType == JsonTokenType.String && reader.ValueTextEquals(text)
                : reader.TokenType == JsonTokenType.Number && reader.TryGetInt32(out var number) && discriminator is int id && id == number)
            {
                return derived;
            }
        }

        return shape;
    }
}
