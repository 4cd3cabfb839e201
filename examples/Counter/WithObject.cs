using Inheriteds.Reactive;

namespace Counter;

/// <summary>The owner holds the handle, and is the only one who can change the count.</summary>
internal static class WithObject
{
    public static void Run()
    {
        Console.WriteLine("An object, replaced by its owner");
        using var app = new InheritedScope();
        var count = app.ProvideObject(new Count(0));

        var label = app.CreateChild("label");
        label.Of<Count>().Subscribe(seen => Console.WriteLine($"  the label shows {seen.Value}"));

        count.Replace(count.Value.Next());
        label.Update<Count>(current => current.Next(), orElse: () => Console.WriteLine("  the label may not write"));
    }
}
