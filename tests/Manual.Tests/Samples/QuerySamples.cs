using System.Collections.Immutable;
#region queries
#region queries-readme
using Inheriteds.Reactive;
using Inheriteds.Reactive.Queries;
#endregion
#endregion

namespace Manual.Tests.Samples.Queries;

public class QuerySamples : SampleTest
{
    [Fact]
    public async Task A_key_is_fetched_once_and_a_refused_write_is_taken_back()
    {
        #region queries-readme
        using var scope = new InheritedScope();
        var names = scope.ProvideQuery(
            (int id, CancellationToken token) => Task.FromResult($"User {id}"), // Call your server here.
            new() { StaleAfter = TimeSpan.FromMinutes(1) });

        Console.WriteLine(await names.FetchAsync(7));               // prints: User 7
        using var view = names.Observe(7)
            .ValueOf(state => state.Value)
            .Subscribe(name => Console.WriteLine(name));            // prints: User 7

        var reply = new TaskCompletionSource();
        _ = names.MutateAsync(7, _ => "Ada", token => reply.Task);  // prints: Ada
        reply.SetException(new IOException("Offline"));             // prints: User 7
        #endregion

        AssertPrintsAsCommented("queries-readme");
    }

    [Fact]
    public async Task A_list_and_a_detail_view_are_edited_together()
    {
        #region queries
        using var scope = new InheritedScope();
        var api = new TodoApi();
        var options = new QueryOptions { StaleAfter = TimeSpan.FromSeconds(30) };
        var lists = scope.ProvideQuery((string owner, CancellationToken token) => api.ListAsync(owner, token), options);
        var todos = scope.ProvideQuery((int id, CancellationToken token) => api.GetAsync(id, token), options);

        using var listView = lists.Observe("ada")
            .ValueOf(state => state.Match(() => "Loading", list => string.Join(", ", list.Select(todo => todo.Title)), error => error.Message))
            .Subscribe(text => Console.WriteLine($"List: {text}")); // prints: List: Buy milk, Call Eve

        using var detailView = todos.Observe(1)
            .ValueOf(state => state.Value?.Title)
            .Subscribe(title => Console.WriteLine($"Detail: {title}")); // prints: Detail: Buy milk
        #endregion

        AssertPrintsAsCommented("queries");
        Console.GetStringBuilder().Clear();

        #region queries-mutate
        Todo Rename(Todo todo) => todo.Id == 1 ? todo with { Title = "Buy tea" } : todo;

        await todos.MutateAsync(
            [todos.Edit(1, Rename), lists.Edit("ada", list => list.ConvertAll(Rename))],
            token => api.RenameAsync(1, "Buy tea", token));
        // prints: Detail: Buy tea
        // prints: List: Buy tea, Call Eve
        #endregion

        AssertPrintsAsCommented("queries-mutate");
        Console.GetStringBuilder().Clear();

        #region queries-status
        using var button = todos.ObserveStatus(2)
            .Subscribe(status => Console.WriteLine(status.IsMutating ? "Saving" : status.MutationError?.Message ?? "Save")); // prints: Save

        var reply = new TaskCompletionSource();
        _ = todos.MutateAsync(2, todo => todo with { Title = "Call Bob" }, token => reply.Task); // prints: Saving
        reply.SetException(new IOException("Offline"));                                          // prints: Offline
        #endregion

        AssertPrintsAsCommented("queries-status");
        Console.GetStringBuilder().Clear();

        #region queries-dependent
        var firstTodo = scope.Compute(context => context.Of(lists, "ada").Value is [var first, ..]
            ? context.Of(todos, first.Id)
            : AsyncValue.Loading<Todo>());
        Console.WriteLine(firstTodo.Value.Value?.Title); // prints: Buy tea
        #endregion

        AssertPrintsAsCommented("queries-dependent");
    }

    [Fact]
    public async Task Pages_are_joined()
    {
        using var scope = new InheritedScope();

        #region queries-pages
        var feed = scope.ProvidePagedQuery((string topic, string? cursor, CancellationToken token) =>
            Task.FromResult(cursor is null ? new Paged<string>(["a", "b"], Next: "after-b") : new Paged<string>(["c"], Next: null)));

        using var view = feed.Observe("news")
            .Subscribe(state => Console.WriteLine(string.Join(' ', state.Value?.Items ?? []))); // prints: a b
        await feed.LoadMoreAsync("news");                                                       // prints: a b c
        Console.WriteLine(feed.Peek("news").Value?.HasMore);                                    // prints: False
        #endregion

        AssertPrintsAsCommented("queries-pages");
    }
}

#region queries
public record Todo(int Id, string Title);
#endregion

public class TodoApi
{
    private readonly Dictionary<string, ImmutableList<Todo>> _lists = new() { ["ada"] = [new(1, "Buy milk"), new(2, "Call Eve")] };

    public Task<ImmutableList<Todo>> ListAsync(string owner, CancellationToken token) => Task.FromResult(_lists[owner]);

    public Task<Todo> GetAsync(int id, CancellationToken token) => Task.FromResult(_lists["ada"].Single(todo => todo.Id == id));

    public Task RenameAsync(int id, string title, CancellationToken token)
    {
        _lists["ada"] = _lists["ada"].ConvertAll(todo => todo.Id == id ? todo with { Title = title } : todo);
        return Task.CompletedTask;
    }
}
