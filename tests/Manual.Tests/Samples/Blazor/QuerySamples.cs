using Bunit;
using Inheriteds.Reactive;
using Inheriteds.Reactive.Blazor;
using Inheriteds.Reactive.Queries;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.JSInterop;

namespace Manual.Tests.Samples.Blazor;

public class QuerySamples : BunitContext
{
    private int _fetches;

    [Fact]
    public async Task A_card_shows_its_entry_and_refreshes_it()
    {
        var builder = new { Services };
        JSInterop.Mode = JSRuntimeMode.Loose;

        #region blazor-query
        builder.Services.AddInheriteds(store => store.Session((visitor, services) =>
        {
            var js = services.GetRequiredService<IJSRuntime>();
            var users = visitor.ProvideQuery<int, User>(FetchUser, new() { StaleAfter = TimeSpan.FromMinutes(1) }).HandOver(services);
            users.RefetchOn(BrowserEvents.Focused(js));
            users.RefetchOn(BrowserEvents.Online(js));
        }));
        #endregion

        var card = Render<UserCard>(parameters => parameters.Add(it => it.Id, 7));
        await card.Find("button").ClickAsync(new());
        await card.WaitForAssertionAsync(() => Assert.Equal("User 7, fetch 2", card.Find("p").TextContent), TimeSpan.FromSeconds(30));
    }

    private Task<User> FetchUser(int id, CancellationToken token) => Task.FromResult(new User($"User {id}, fetch {++_fetches}", Age: 36));
}
