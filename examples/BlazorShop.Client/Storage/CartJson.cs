using System.Text.Json.Serialization;
using BlazorShop.Client.State;

namespace BlazorShop.Client.Storage;

[JsonSerializable(typeof(Cart))]
internal sealed partial class CartJson : JsonSerializerContext;
