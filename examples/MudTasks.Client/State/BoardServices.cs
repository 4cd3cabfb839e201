using System.Collections.Immutable;
using Inheriteds.Reactive;
using Inheriteds.Reactive.Blazor;
using Microsoft.Extensions.DependencyInjection;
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
            user.Provide(new Deleted([]));

            var api = services.GetRequiredService<ITaskApi>();
            var tasks = user.ProvideAsyncWithHandOver(
                services,
                context => context.Of<Account>(),
                (account, token) => account == Account.Nobody ? Task.FromResult(ImmutableList<TaskItem>.Empty) : api.ListAsync(token));

            user.Derive(context =>
            {
                var deleted = context.Of<Deleted>().Ids;
                return new Board((context.Of(tasks).Value ?? []).RemoveAll(task => deleted.Contains(task.Id)));
            });
        }));

    private static void PlaceSnackbars(MudServicesConfiguration mud) => mud.SnackbarConfiguration.PositionClass = Defaults.Classes.Position.BottomLeft;
}
