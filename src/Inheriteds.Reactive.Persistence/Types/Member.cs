using System.Reflection;
using System.Text;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>A member of a <see cref="Persistence.Shape"/>.</summary>
internal sealed class Member
{
    public Member(JsonPropertyInfo property, JsonTypeInfo owner, Shape? shape)
    {
        (Property, Shape) = (property, shape);
        Step = "." + property.Name;
        Utf8Name = Encoding.UTF8.GetBytes(property.Name);
        Declaration = Declarations.MemberOf(property, owner.Type);
        IsAlwaysWritten = property is { Get: not null, ShouldSerialize: null, IsExtensionData: false };
        IsNeverNull = property.Get is not null && Declarations.IsNeverNull(property, owner.Type);
        LosesItsDefault = owner.OriginatingResolver is JsonSerializerContext && Declarations.IsInitOnly(Declaration)
            && Declarations.ConstructorOf(owner.Type)?.GetParameters().Any(parameter => Declarations.Feeds(parameter, Declaration)) != true;
    }

    public JsonPropertyInfo Property { get; }

    public string Name => Property.Name;

    /// <summary>Its part of a path.</summary>
    public string Step { get; }

    public byte[] Utf8Name { get; }

    public MemberInfo? Declaration { get; }

    /// <summary>Null if it is not stored, or has a converter of its own.</summary>
    public Shape? Shape { get; }

    /// <summary>Whether its absence means that it is newer than the data. One with a condition may have been left out on purpose.</summary>
    public bool IsAlwaysWritten { get; }

    public bool IsNeverNull { get; }

    /// <summary>A generated contract assigns every init-only member, so it overwrites the initializer of one that the data lacks.</summary>
    public bool LosesItsDefault { get; }

    public object? ValueIn(object? owner) => owner is null ? null : Property.Get?.Invoke(owner);
}
