using Service;

await WarehouseApp.Create(args).RunAsync();
