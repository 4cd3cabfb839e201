using System.Collections.Immutable;
using System.Net;
using System.Net.Http.Json;

namespace MudTasks.Client.Api;

/// <summary>Calls <c>/api</c>, from the browser or from the server's own components.</summary>
public sealed class HttpTaskApi(HttpClient http) : ITaskApi
{
    public async Task<ImmutableList<TaskItem>> ListAsync(CancellationToken token)
    {
        using var response = await Checked(http.GetAsync("api/tasks", token));
        return [.. await response.Content.ReadFromJsonAsync<TaskItem[]>(token) ?? []];
    }

    public async Task SaveAsync(TaskItem task, CancellationToken token) => (await Checked(http.PutAsJsonAsync($"api/tasks/{task.Id}", task, token))).Dispose();

    public async Task DeleteAsync(Guid id, CancellationToken token) => (await Checked(http.DeleteAsync($"api/tasks/{id}", token))).Dispose();

    public async Task<ServerMode> GetModeAsync(CancellationToken token)
    {
        using var response = await Checked(http.GetAsync("api/mode", token));
        return await response.Content.ReadFromJsonAsync<ServerMode>(token);
    }

    public async Task SetModeAsync(ServerMode mode, CancellationToken token) => (await Checked(http.PutAsync($"api/mode/{mode}", content: null, token))).Dispose();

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
