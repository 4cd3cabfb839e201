using System.Text.Json.Serialization;

namespace BlazorShop.Client.State;

public sealed record Customer(string Name = "")
{
    [JsonIgnore]
    public bool IsCheckingOut { get; init; }
}
