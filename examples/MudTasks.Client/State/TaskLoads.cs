using System.Collections.Immutable;
using Inheriteds.Reactive;
using Inheriteds.Reactive.Blazor;
using MudTasks.Client.Api;

namespace MudTasks.Client.State;

public static class TaskLoads
{
    /// <summary>Loads the tasks again, and waits for the answer.</summary>
    public static Task ReloadTasks(this InheritedScope scope)
    {
        scope.Refresh<ImmutableList<TaskItem>>();
        return scope.WhenTasksSettled();
    }

    public static async Task WhenTasksSettled(this InheritedScope scope)
    {
        try
        {
            await scope.WhenLoaded<ImmutableList<TaskItem>>();
        }
        catch (TaskApiException)
        {
            // It is in the state too, and the grid shows it.
        }
    }
}
