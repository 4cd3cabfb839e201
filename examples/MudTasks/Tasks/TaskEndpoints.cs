using System.ComponentModel.DataAnnotations;
using System.Security.Claims;
using MudTasks.Client.Api;

namespace MudTasks.Tasks;

/// <summary>The HTTP API, which the components call in both render modes.</summary>
internal static class TaskEndpoints
{
    public static void MapTasks(this WebApplication app)
    {
        var (all, serverSwitch) = (app.MapGroup("/api").RequireAuthorization().DisableCookieRedirect(), new ServerSwitch());
        serverSwitch.Map(all);
        var api = all.MapGroup("/tasks").AddEndpointFilter(serverSwitch);

        api.MapGet("/", (ClaimsPrincipal user, TaskRepository repository) => repository.Of(user.Identity!.Name!).Values);

        api.MapPut("/{id:guid}", (Guid id, TaskItem task, ClaimsPrincipal user, TaskRepository repository) =>
        {
            if ((ErrorOf(task) ?? ErrorOf(task.Plan)) is { } error)
            {
                return Results.Text(error, statusCode: StatusCodes.Status400BadRequest);
            }

            repository.Change(user.Identity!.Name!, tasks => tasks.SetItem(id, task with { Id = id }));
            return Results.NoContent();
        });

        api.MapDelete("/{id:guid}", (Guid id, ClaimsPrincipal user, TaskRepository repository) =>
        {
            if (repository.Of(user.Identity!.Name!).GetValueOrDefault(id) is { IsRequired: true } task)
            {
                return Results.Text($"\"{task.Title}\" is required, and cannot be deleted.", statusCode: StatusCodes.Status409Conflict);
            }

            repository.Change(user.Identity.Name!, tasks => tasks.Remove(id));
            return Results.NoContent();
        });
    }

    private static string? ErrorOf(object model)
    {
        var errors = new List<ValidationResult>();
        return Validator.TryValidateObject(model, new(model), errors, validateAllProperties: true) ? null : errors[0].ErrorMessage;
    }
}
