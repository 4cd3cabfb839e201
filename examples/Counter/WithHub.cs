using Inheriteds.Reactive;

namespace Counter;

/// <summary>A page's count is found from another branch, for as long as the page lives.</summary>
internal static class WithHub
{
    public static void Run()
    {
        Console.WriteLine("The hub, reached from another branch");
        using var app = new InheritedScope();
        var dialog = app.CreateChild("dialog");
        dialog.MaybeValueOf((Count count) => $"{count.Value}", orElse: "nothing").Subscribe(text => Console.WriteLine($"  the dialog shows {text}"));

        var page = app.CreateChild("page");
        page.Provide(new Count(0), new() { HubEntry = true });
        dialog.Update<Count>(count => count.Next());
        page.Dispose();
    }
}
