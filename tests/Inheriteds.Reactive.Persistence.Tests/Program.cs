using Inheriteds.Reactive;
using Inheriteds.Reactive.Persistence;

// With one of these arguments, the test program is a test's child process.
if (args is ["--count-starts"])
{
    using var app = new InheritedScope();
    var starts = app.Provide(0);
    await starts.Persist("starts").WhenRestored();
    starts.Update(count => count + 1);
    return 0;
}

if (args is ["--count-globally", var place])
{
    var starts = InheritedScope.Global.Provide(0);
    _ = starts.Persist("cart", new() { Storage = new FileStorage(place), SaveDelay = TimeSpan.FromHours(1) });
    await InheritedScope.Global.WhenReady();
    starts.Update(count => count + 1);
    return 0;
}

if (args is ["--save-forever", var folder])
{
    var text = new InheritedScope().Provide("");
    var kept = text.Persist("cart", new() { Storage = new FileStorage(folder) });
    await kept.WhenRestored();
    for (var round = 0; round < 10_000; round++)
    {
        text.Set(new string((char)('a' + (round % 26)), 500_000));
        await kept.FlushAsync();
        Console.WriteLine("saved");
    }

    return 0;
}

return await Xunit.Runner.InProc.SystemConsole.ConsoleRunner.Run(args);
