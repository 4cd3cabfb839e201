using System.ComponentModel.DataAnnotations;

namespace MudTasks.Client.Api;

public enum Stage
{
    ToDo,
    Doing,
    Done,
}

/// <param name="Id">Made by whoever adds the task. Later tasks have greater ids.</param>
/// <param name="Title">What is to be done.</param>
/// <param name="Stage">How far it has come.</param>
/// <param name="Plan">Who does it, and in how long.</param>
/// <param name="IsRequired">The server refuses to delete it.</param>
public sealed record TaskItem(
    Guid Id,
    [property: Required(ErrorMessage = "Give the task a title."), StringLength(60, ErrorMessage = "Keep the title to 60 characters.")] string Title,
    Stage Stage,
    [property: Required] Plan Plan,
    bool IsRequired = false)
{
    public static TaskItem New(string owner) => new(Guid.CreateVersion7(), "", Stage.ToDo, new(owner, Hours: 1));
}

public sealed record Plan(
    [property: Required(ErrorMessage = "Say who does it."), StringLength(30, ErrorMessage = "Keep the name to 30 characters.")] string Owner,
    [property: Range(1, 40, ErrorMessage = "Plan 1 to 40 hours.")] int Hours);
