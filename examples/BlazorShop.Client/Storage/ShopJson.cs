using System.Text.Json.Serialization;
using BlazorShop.Client.State;

namespace BlazorShop.Client.Storage;

// A visitor can edit what the browser stores. A null where the types allow none is then an error, and not a crash later.
[JsonSourceGenerationOptions(RespectNullableAnnotations = true)]
[JsonSerializable(typeof(Cart))]
[JsonSerializable(typeof(Customer))]
[JsonSerializable(typeof(Prices))]
internal sealed partial class ShopJson : JsonSerializerContext;
