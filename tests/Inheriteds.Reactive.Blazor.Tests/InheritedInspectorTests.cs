using Bunit;

namespace Inheriteds.Reactive.Blazor.Tests;

public sealed class InheritedInspectorTests : StoreContext
{
    [Fact]
    public async Task It_shows_its_own_root_and_the_latest_changes_as_text()
    {
        using var other = new InheritedScope();
        var user = Root.Provide(new User("Ada"));
        var inspector = Render<InheritedInspector>(with => with.Add(it => it.Capacity, 1));
        await Settle();
        user.Set(new User("Ada", 31));
        user.Set(new User("<b>Ada</b>", 31));
        other.Provide(new User("Eve")).Set(new User("Eve", 40));
        await Settle();

        var panes = inspector.FindAll("pre");
        Assert.Contains("Name = \"<b>Ada</b>\", Age = 31", panes[0].TextContent);
        Assert.Contains("Name: \"Ada\" -> \"<b>Ada</b>\"", panes[1].TextContent);
        Assert.DoesNotContain("Age", panes[1].TextContent);
        Assert.DoesNotContain("Eve", inspector.Markup);
        Assert.Empty(inspector.FindAll("b"));
    }
}
