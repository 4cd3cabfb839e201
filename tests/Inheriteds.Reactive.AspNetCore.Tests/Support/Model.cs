using System.Text.Json.Serialization;

namespace Inheriteds.Reactive.AspNetCore.Tests;

public sealed record Stock(int Apples);

public sealed record Sales(int Apples);

[JsonSerializable(typeof(Stock))]
internal sealed partial class ModelJson : JsonSerializerContext;
