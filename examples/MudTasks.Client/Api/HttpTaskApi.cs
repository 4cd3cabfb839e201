using System.Collections.Immutable;
using System.Net;
using System.Net.Http.Json;

namespace MudTasks.Client.Api;

/// <summary>Calls <c>/api/tasks</c>, from the browser or from the server's own components.</summary>
public sealed class HttpTaskApi(HttpClient http) : ITaskApi
{
    public async Task<ImmutableList<TaskItem>> ListAsync(CancellationToken token)
    {
        using var response = await Checked(http.GetAsync("api/tasks", token));
        return [.. await response.Content.ReadFromJsonAsync<TaskItem[]>(token) ?? []];
    }

    public async Task SaveAsync(TaskItem task) => (await Checked(http.PutAsJsonAsync($"api/tasks/{task.Id}", task))).Dispose();

    public async Task DeleteAsync(Guid id) => (await Checked(http.DeleteAsync($"api/tasks/{id}"))).Dispose();

    private static async Task<HttpResponseMessage> Checked(Task<HttpResponseMessage> sending)
    {
        try
        {
            var response = await sending;
            if (response.IsSuccessStatusCode)
            {
                return response;
            }

            using (response)
            {
                throw new TaskApiException(response.StatusCode switch
                {
                    HttpStatusCode.Unauthorized => "You have been signed out. Reload the page to sign in again.",
                    HttpStatusCode.Conflict or HttpStatusCode.BadRequest => await response.Content.ReadAsStringAsync(),
                    _ => "The server failed. Try again in a moment.",
                });
            }
        }
        catch (HttpRequestException cause)
        {
            throw new TaskApiException("The server cannot be reached. Try again in a moment.", cause);
        }
    }
}
