using System.Collections.Immutable;
using MudTasks.Client.Api;

namespace MudTasks.Client.State;

/// <summary>Who is signed in.</summary>
public sealed record Account(string Name)
{
    public static Account Nobody { get; } = new("");
}

/// <summary>The tasks that the user has deleted, whether or not the server has answered yet.</summary>
public sealed record Deleted(ImmutableHashSet<Guid> Ids);

/// <summary>What the board shows: the server's tasks, less the deleted ones.</summary>
public sealed record Board(ImmutableList<TaskItem> Tasks);

/// <summary>The one stage that the grid shows, or null for all.</summary>
public sealed record Filter(Stage? Stage);

/// <summary>A user's notes, which only the browser keeps.</summary>
public sealed record Notes(ImmutableList<string> Lines);
