using Cluster;

// With --redis and a connection string, it uses that server. Without, it starts one of its own.
var given = new ConfigurationBuilder().AddCommandLine(args).Build()["redis"];
using var garnet = given is null ? new EmbeddedGarnet() : null;
var connection = given ?? garnet!.Address;

// Each has its own connection, services and state, as if it ran on another machine.
await using var north = await ShopServer.StartAsync("North", connection);
await using var south = await ShopServer.StartAsync("South", connection);
ShopServer.Introduce(north, south);
ShopServer.Introduce(south, north);

Console.WriteLine($"Now listening on: {north.Urls.Single()}");
Console.WriteLine($"Now listening on: {south.Urls.Single()}");
Console.WriteLine("Open both, and sell something on one. Ctrl+C ends them.");
await Task.WhenAll(north.WaitForShutdownAsync(), south.WaitForShutdownAsync());
