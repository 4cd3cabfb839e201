using Bunit;
using Inheriteds.Reactive;
using Inheriteds.Reactive.Persistence;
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

    [Fact]
    public async Task A_persisted_provider_shows_its_placeholder_and_then_the_stored_user()
    {
        var storage = new SlowStorage();
        Services.AddSingleton<IStateStorage>(storage);
        var remembered = Render<Remembered>();
        Assert.Equal("Loading", remembered.Markup);

        storage.Loaded.SetResult(new MemoryStream("""{"format":1,"schema":1,"value":{"Name":"Grace","Age":85}}"""u8.ToArray()));

        await remembered.WaitForAssertionAsync(() => Assert.Equal("Grace is 85", remembered.Find("p").TextContent), Patience);
    }

    private sealed class SlowStorage : IStateStorage
    {
        public TaskCompletionSource<Stream?> Loaded { get; } = new();

        public Task<Stream?> OpenAsync(string key) => Loaded.Task;

        public Task WriteAsync(string key, ReadOnlyMemory<byte> content) => throw new NotSupportedException();

        public Task<string> SetAsideAsync(string key) => throw new NotSupportedException();
    }
}

#region blazor-setup
public record User(string Name, int Age);
#endregion
