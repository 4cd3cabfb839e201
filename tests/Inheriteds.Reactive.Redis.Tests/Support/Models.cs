using System.Text.Json.Serialization;

namespace Inheriteds.Reactive.Redis.Tests;

public sealed record Stock(int Apples);

public sealed record StockWithPears(int Apples, int Pears);

public sealed record Basket(int Fruit);

public sealed record Product(int Id, decimal Price);

public sealed record NamedProduct(int Id, decimal Price, string Name);

[JsonSerializable(typeof(Stock))]
[JsonSerializable(typeof(Product[]))]
public sealed partial class ShopJson : JsonSerializerContext;
