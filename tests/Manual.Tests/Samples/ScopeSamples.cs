#region scopes
using Inheriteds.Reactive;
#endregion

namespace Manual.Tests.Samples.Scopes;

public class ScopeSamples : SampleTest
{
    [Fact]
    public void A_stream_follows_the_nearest_provider()
    {
        #region scopes
        using var app = new InheritedScope();
        app.Provide(new Theme("light"));

        var page = app.CreateChild("page");
        page.ValueOf((Theme theme) => theme.Name).Subscribe(Console.WriteLine); // prints: light
        var nearer = page.Provide(new Theme("dark"));                           // prints: dark
        nearer.Dispose();                                                       // prints: light

        app.Provide(new Theme("plain"), new() { Key = "print" });
        Console.WriteLine(page.Get<Theme>(key: "print").Name);                  // prints: plain
        #endregion

        AssertPrintsAsCommented("scopes");
    }

    [Fact]
    public void A_hub_entry_is_found_from_another_branch()
    {
        using var app = new InheritedScope();

        #region scopes-hub
        var shelf = app.CreateChild("shelf");
        var dialog = app.CreateChild("dialog");
        shelf.Provide(new Cart(Items: 2), new() { HubEntry = true });

        Console.WriteLine(dialog.Get<Cart>().Items); // prints: 2
        #endregion

        AssertPrintsAsCommented("scopes-hub");
    }

    [Fact]
    public async Task A_write_through_a_bridge_reaches_the_original()
    {
        using var app = new InheritedScope();
        app.Provide(new Theme("light"));

        #region scopes-bridge
        using var user = new InheritedScope();
        user.Bridge<Theme>(from: app);

        user.Update<Theme>(_ => new Theme("sepia"));
        Console.WriteLine(app.Get<Theme>().Name);  // prints: sepia
        Console.WriteLine(user.Get<Theme>().Name); // prints: sepia

        app.Update<Theme>(_ => new Theme("night"));
        await user.WhenDelivered();                // Someone else's write may take a moment to arrive.
        Console.WriteLine(user.Get<Theme>().Name); // prints: night
        #endregion

        AssertPrintsAsCommented("scopes-bridge");
    }

    [Fact]
    public async Task A_scope_is_ready_when_its_steps_have_finished()
    {
        #region scopes-ready
        await using var session = new InheritedScope();
        _ = session.DelayReady(async () =>
        {
            await Task.Delay(10); // Stands for reading the user's settings.
            session.Provide(new Theme("dark"));
        });

        await session.WhenReady();
        Console.WriteLine(session.Get<Theme>().Name); // prints: dark
        #endregion

        AssertPrintsAsCommented("scopes-ready");
    }

    [Fact]
    public void A_late_write_through_a_view_scope_is_not_lost()
    {
        using var app = new InheritedScope();
        app.Provide(new Theme("light"));

        #region scopes-view
        var settings = app.CreateViewScope("settings");
        settings.Dispose(); // The user closes the view while its handler awaits the server.

        settings.Update<Theme>(_ => new Theme("dark"));
        Console.WriteLine(app.Get<Theme>().Name); // prints: dark
        #endregion

        AssertPrintsAsCommented("scopes-view");
    }
}

#region scopes
public record Theme(string Name);
#endregion

#region scopes-hub
public record Cart(int Items);
#endregion
