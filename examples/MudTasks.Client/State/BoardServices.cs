using System.Collections.Immutable;
using Inheriteds.Reactive;
using Inheriteds.Reactive.Blazor;
using Inheriteds.Reactive.Queries;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.JSInterop;
using MudBlazor;
using MudBlazor.Services;
using MudTasks.Client.Api;

namespace MudTasks.Client.State;

public static class BoardServices
{
    /// <summary>The set-up that the server and the browser share. What is handed over also survives a circuit's pause.</summary>
    public static IServiceCollection AddTaskBoard(this IServiceCollection collection, Func<IServiceProvider, Account> signedIn) =>
        collection.AddMudServices(PlaceSnackbars).AddInheriteds(store => store.Session((user, services) =>
        {
            user.Provide(signedIn(services)).HandOver(services);
            user.Provide(new Filter(Stage: null)).HandOver(services);

            var (api, js) = (services.GetRequiredService<ITaskApi>(), services.GetRequiredService<IJSRuntime>());
            var options = new QueryOptions { StaleAfter = TimeSpan.FromMinutes(2), Retries = 2 };
            user.ProvideQuery((Account account, CancellationToken token) => account == Account.Nobody ? Task.FromResult(ServerMode.Normal) : api.GetModeAsync(token), options)
                .HandOver(services);
            var tasks = user
                .ProvideQuery((Account account, CancellationToken token) => account == Account.Nobody ? Task.FromResult(ImmutableList<TaskItem>.Empty) : api.ListAsync(token), options)
                .HandOver(services);
            tasks.RefetchOn(BrowserEvents.Focused(js));
            tasks.RefetchOn(BrowserEvents.Online(js));

            user.Derive(context => new Board(context.Of(tasks, context.Of<Account>()).Value ?? []));
        }));

    private static void PlaceSnackbars(MudServicesConfiguration mud) => mud.SnackbarConfiguration.PositionClass = Defaults.Classes.Position.BottomLeft;
}
