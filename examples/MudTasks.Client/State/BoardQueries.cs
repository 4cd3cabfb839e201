using System.Collections.Immutable;
using Inheriteds.Reactive;
using Inheriteds.Reactive.Queries;
using MudTasks.Client.Api;

namespace MudTasks.Client.State;

/// <summary>The server's data, by account, and the writes to it. Each write shows at once, and is taken back if the server refuses it.</summary>
public static class BoardQueries
{
    extension(InheritedScope scope)
    {
        public Query<Account, ImmutableList<TaskItem>> Tasks => scope.Get<Query<Account, ImmutableList<TaskItem>>>();

        public Query<Account, ServerMode> Modes => scope.Get<Query<Account, ServerMode>>();

        public Task SaveTask(ITaskApi api, TaskItem task) => scope.Tasks.MutateAsync(
            scope.Get<Account>(),
            tasks => tasks.RemoveAll(other => other.Id == task.Id).Add(task).Sort((one, other) => one.Id.CompareTo(other.Id)),
            token => api.SaveAsync(task, token));

        public Task DeleteTask(ITaskApi api, Guid id) =>
            scope.Tasks.MutateAsync(scope.Get<Account>(), tasks => tasks.RemoveAll(task => task.Id == id), token => api.DeleteAsync(id, token));
    }
}
