using Bunit;
using Inheriteds.Reactive;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.JSInterop;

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
    public async Task A_component_of_another_base_class_reads_through_a_view()
    {
        var greeting = Render<PlainGreeting>();

        await greeting.Find("button").ClickAsync(new());

        Assert.Equal(("Hello, Ada", 37), (greeting.Find("p").TextContent, Root.Get<User>().Age));
    }

    [Fact]
    public void Markup_reads_its_owners_scope_and_a_view_the_inner_one() =>
        Render<WhichScope>().MarkupMatches("<p>The visitor is Ada.</p><p>The user provided here is Grace.</p>");

    [Fact]
    public async Task A_stream_follows_the_state_and_its_key()
    {
        var countdown = Render<Countdown>(with => with.Add(it => it.Goal, 40));
        countdown.Render(with => with.Add(it => it.Goal, 50));

        Root.Update<User>(user => user with { Age = 37 });

        await countdown.WaitForAssertionAsync(() => countdown.MarkupMatches("<p>13 years to go</p>"), Patience);
    }

    [Fact]
    public async Task A_persisted_provider_shows_its_placeholder_and_then_the_stored_user()
    {
        var browser = new SlowBrowser();
        Services.AddSingleton<IJSRuntime>(browser);
        var remembered = Render<Remembered>();
        Assert.Equal("Loading", remembered.Markup);

        browser.Answered.SetResult();

        await remembered.WaitForAssertionAsync(() => Assert.Equal("Grace is 85", remembered.Find("p").TextContent), Patience);
    }

    /// <summary>Is the page, the package's script, and its answer to a read.</summary>
    private sealed class SlowBrowser : IJSRuntime, IJSObjectReference, IJSStreamReference
    {
        private readonly byte[] _stored = [1, .. """{"format":1,"schema":1,"value":{"Name":"Grace","Age":85}}"""u8];

        public TaskCompletionSource Answered { get; } = new();

        public long Length => _stored.Length;

        public ValueTask<TValue> InvokeAsync<TValue>(string identifier, object?[]? args) => new(this is TValue answer ? answer : default!);

        public ValueTask<TValue> InvokeAsync<TValue>(string identifier, CancellationToken cancellationToken, object?[]? args) => InvokeAsync<TValue>(identifier, args);

        public async ValueTask<Stream> OpenReadStreamAsync(long maxAllowedSize, CancellationToken cancellationToken)
        {
            await Answered.Task;
            return new MemoryStream(_stored);
        }

        public ValueTask DisposeAsync() => default;
    }
}

#region blazor-setup
public record User(string Name, int Age);
#endregion
