using Inheriteds.Reactive;
using Shop;

if (args.Except(["--interactive", "--trace"]).Any())
{
    Console.Error.WriteLine($"Unknown arguments: {string.Join(' ', args)}. Give none to play a script, or --interactive to type commands; --trace explains each change.");
    return 2;
}

var screen = new Screen();
using var shop = new ShopApp(screen);
var commands = new Commands(shop.Dialog);
Console.WriteLine("The shop opens. Five subscribers each get their first value.");
screen.Print();

if (args.Contains("--trace"))
{
    Console.WriteLine($"\n{shop.App.Inspect()}");
    shop.App.Trace().Subscribe(Console.WriteLine);
}

foreach (var line in args.Contains("--interactive") ? Typed() : Script())
{
    try
    {
        commands.Run(line);
        screen.Print();
    }
    catch (FormatException mistake)
    {
        Console.WriteLine(mistake.Message);
    }
}

return 0;

static IEnumerable<string> Script()
{
    (string Line, string Note)[] steps =
    [
        ("add Apple 2", "the dialog writes to the cart's order, through the hub"),
        ("price Orange 30", "the order has no oranges"),
        ("price Apple 60", "the order is repriced, and delivery follows, in the same change"),
        ("price Apple 60", "an equal value is no change"),
        ("add Banana", "delivery was already free"),
        ("threshold 200", "only delivery depends on it"),
        ("reset", "everything goes back, as one change"),
    ];
    foreach (var (line, note) in steps)
    {
        Console.WriteLine($"\n> {line}   ({note})");
        yield return line;
    }
}

static IEnumerable<string> Typed()
{
    Console.WriteLine($"\n{Commands.Help}");
    while (true)
    {
        Console.Write("\n> ");
        var line = Console.ReadLine()?.Trim();
        switch (line?.ToLowerInvariant())
        {
            case null or "quit" or "exit":
                yield break;
            case "" or "help":
                Console.WriteLine(Commands.Help);
                break;
            default:
                yield return line!;
                break;
        }
    }
}
