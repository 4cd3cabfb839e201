using System.Collections.Immutable;

namespace MudTasks.Client.Api;

/// <summary>The signed-in user's tasks. A call that fails throws <see cref="TaskApiException"/>.</summary>
public interface ITaskApi
{
    Task<ImmutableList<TaskItem>> ListAsync(CancellationToken token);

    /// <summary>Adds the task, or replaces the one that has its id.</summary>
    Task SaveAsync(TaskItem task, CancellationToken token);

    Task DeleteAsync(Guid id, CancellationToken token);

    Task<ServerMode> GetModeAsync(CancellationToken token);

    Task SetModeAsync(ServerMode mode, CancellationToken token);
}

/// <summary>The server refused a call, or could not be reached. The message is for the user.</summary>
public sealed class TaskApiException(string message, Exception? cause = null) : Exception(message, cause);
