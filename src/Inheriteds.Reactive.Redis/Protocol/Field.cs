namespace Inheriteds.Reactive.Redis.Protocol;

/// <summary>A field of the hash that holds data. It has no bytes when it is absent.</summary>
internal readonly record struct Field(string Name, byte[] Bytes);

/// <summary>A change to a field. Redis refuses it unless the field holds <paramref name="Before"/>, so nothing unseen is overwritten.</summary>
internal readonly record struct FieldEdit(string Name, byte[] Before, byte[] After);
