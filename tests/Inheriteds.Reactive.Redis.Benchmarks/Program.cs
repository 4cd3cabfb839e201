using Inheriteds.Reactive.Redis.Benchmarks;
using Servers;
using StackExchange.Redis;

// With this argument, it is the other process.
if (args is ["--follow", var address])
{
    await Follower.RunAsync(address);
    return 0;
}

if (!RedisServer.IsInstalled)
{
    Console.Error.WriteLine(RedisServer.NotFound);
    return 1;
}

using var server = await RedisServer.StartAsync();
using var redis = await ConnectionMultiplexer.ConnectAsync($"{server.Address},connectTimeout=30000,asyncTimeout=30000");
await Uncontended.RunAsync(redis, server.Address);
await Capacity.RunAsync(redis, server);
return 0;
