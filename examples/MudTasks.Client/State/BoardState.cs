using System.Collections.Immutable;
using MudTasks.Client.Api;

namespace MudTasks.Client.State;

/// <summary>Who is signed in.</summary>
public sealed record Account(string Name)
{
    public static Account Nobody { get; } = new("");
}

/// <summary>What the board shows: the server's tasks, with the edits that it has yet to confirm.</summary>
public sealed record Board(ImmutableList<TaskItem> Tasks);

/// <summary>The one stage that the grid shows, or null for all.</summary>
public sealed record Filter(Stage? Stage);

/// <summary>A user's notes, which only the browser keeps.</summary>
public sealed record Notes(ImmutableList<string> Lines);
