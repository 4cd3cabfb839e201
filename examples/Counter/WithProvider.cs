using Inheriteds.Reactive;

namespace Counter;

/// <summary>Any scope below the provider may update it.</summary>
internal static class WithProvider
{
    public static void Run()
    {
        Console.WriteLine("A provider, updated from below");
        using var app = new InheritedScope();
        app.Provide(new Count(0));

        var label = app.CreateChild("label");
        label.Of<Count>().Subscribe(count => Console.WriteLine($"  the label shows {count.Value}"));
        label.ValueOf((Count count) => count.Value >= 2).Subscribe(many => Console.WriteLine($"  two or more: {many}"));

        var button = app.CreateChild("button");
        button.Update<Count>(count => count.Next());
        button.Update<Count>(count => count.Next());
    }
}
