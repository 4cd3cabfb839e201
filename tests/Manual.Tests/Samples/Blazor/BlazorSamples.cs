using Bunit;
using Inheriteds.Reactive;
using Microsoft.Extensions.DependencyInjection;

namespace Manual.Tests.Samples.Blazor;

public class BlazorSamples : BunitContext
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    public BlazorSamples()
    {
        var builder = new { Services };

        #region blazor-setup
        builder.Services.AddInheriteds(store => store.Session((visitor, _) => visitor.Provide(new User("Ada", Age: 36))));
        #endregion
    }

    private InheritedScope Root => Services.GetRequiredService<InheritedScope>();

    [Fact]
    public async Task A_click_updates_the_store_and_the_markup()
    {
        var birthday = Render<Birthday>();

        await birthday.Find("button").ClickAsync(new());

        await birthday.WaitForAssertionAsync(() => Assert.Equal("Ada is 37", birthday.Find("p").TextContent), Patience);
    }

    [Fact]
    public async Task An_edit_keeps_another_writers_change_to_a_sibling_field()
    {
        var editor = Render<NameEditor>();

        Root.Update<User>(user => user with { Age = 40 });
        await editor.Find("input").ChangeAsync(new() { Value = "Augusta" });

        Assert.Equal(new User("Augusta", Age: 40), Root.Get<User>());
    }

    [Fact]
    public async Task A_providing_component_overrides_the_visitors_user_for_its_content()
    {
        var profile = Render<Profile>();
        Assert.Equal("Too young to vote", profile.Find("em").TextContent);

        await profile.Find("button").ClickAsync(new());

        await profile.WaitForAssertionAsync(() => Assert.Equal("May vote", profile.Find("em").TextContent), Patience);
        Assert.Equal(("Grace is 18", 36), (profile.Find("p").TextContent, Root.Get<User>().Age));
    }
}

#region blazor-setup
public record User(string Name, int Age);
#endregion
