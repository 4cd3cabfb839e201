using Inheriteds.Reactive;

namespace Counter;

/// <summary>One count is shown in another root, as app-wide state is in each user's tree.</summary>
internal static class WithBridge
{
    public static async Task RunAsync()
    {
        Console.WriteLine("A bridge, into another root");
        using var app = new InheritedScope();
        app.Provide(new Count(0));

        using var user = new InheritedScope();
        user.Bridge<Count>(app);
        user.Of<Count>().Subscribe(count => Console.WriteLine($"  the user sees {count.Value}"));

        user.Update<Count>(count => count.Next());
        await user.WhenDelivered();
        Console.WriteLine($"  the app holds {app.Get<Count>().Value}");
    }
}
