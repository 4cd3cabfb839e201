using Counter;

WithObject.Run();
WithProvider.Run();
WithHub.Run();
await WithBridge.RunAsync();
