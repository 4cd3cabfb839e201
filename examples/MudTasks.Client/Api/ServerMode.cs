namespace MudTasks.Client.Api;

/// <summary>How the server treats one user's calls for tasks, to show how the board copes.</summary>
public enum ServerMode
{
    Normal,
    Slow,
    Failing,
}
