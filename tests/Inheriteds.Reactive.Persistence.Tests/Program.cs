using Inheriteds.Reactive;
using Inheriteds.Reactive.Persistence;

// With this argument the test program is the child process that is killed during saves.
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
