using Inheriteds.Reactive;
using Inheriteds.Reactive.Hosting;

namespace DevToolsHost.Client;

/// <summary>Its numbers do not survive JavaScript's JSON.</summary>
public sealed record Account(long Id, decimal Balance);

public sealed record Rate(int Percent);

public sealed record Pin(string Digits);

public sealed record Note(string Text);

public sealed record Unreadable(int Number)
{
    public int Broken => throw new FormatException($"{Number}");
}

public static class Bank
{
    public static void Provide(InheritedsBuilder store) => store
        .App((app, _) => app.Provide(new Rate(0)))
        .Session((user, _) =>
        {
            user.Provide(new Account(9007199254740993, 1.10m));
            user.Provide(new Pin("1234"));
            user.Provide(new Unreadable(0));
            user.Derive(context => context.Of<Account>().Balance * 2, new() { Name = "Double" });
        });
}
