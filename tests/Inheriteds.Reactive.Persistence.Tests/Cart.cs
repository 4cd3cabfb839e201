using System.Text.Json.Serialization;

namespace Inheriteds.Reactive.Persistence.Tests;

public sealed record Cart(string Owner, Dictionary<string, int> Items, int Size);

[JsonSerializable(typeof(Cart))]
internal sealed partial class CartJson : JsonSerializerContext;
