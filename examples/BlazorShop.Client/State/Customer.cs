namespace BlazorShop.Client.State;

public sealed record Customer(string Name = "", bool IsCheckingOut = false);
