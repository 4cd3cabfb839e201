using Inheriteds.Reactive.Queries;

namespace Smoke.Tests;

public class QueryTests
{
    [Fact]
    public async Task A_failed_mutation_is_rolled_back()
    {
        using var scope = new InheritedScope();
        var names = scope.ProvideQuery((int id, CancellationToken _) => Task.FromResult($"User {id}"), new() { StaleAfter = TimeSpan.FromHours(1) });
        Assert.Equal("User 7", await names.FetchAsync(7, TestContext.Current.CancellationToken));

        var (reply, shown, undone) = (new TaskCompletionSource<bool>(), new TaskCompletionSource<bool>(), new TaskCompletionSource<bool>());
        using var view = names.Observe(7).ValueOf(state => state.Value).Subscribe(name => _ = name == "Ada" ? shown.TrySetResult(true) : shown.Task.IsCompleted && undone.TrySetResult(true));
        var mutation = names.MutateAsync(7, _ => "Ada", _ => reply.Task, TestContext.Current.CancellationToken);
        await shown.Task.WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken);
        reply.SetException(new IOException("Offline"));
        await Assert.ThrowsAsync<IOException>(() => mutation);
        await undone.Task.WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken);
    }
}
