namespace Inheriteds.Reactive.Queries.Tests;

public class MutationTests : QueryTest
{
    [Fact]
    public void Writes_to_one_key_are_sent_in_order_and_other_keys_do_not_wait()
    {
        var query = Provide();
        List<string> sent = [];
        foreach (var (key, name) in new[] { (1, "first"), (1, "second"), (2, "other") })
        {
            _ = query.MutateAsync(key, value => value, token =>
            {
                sent.Add(name);
                return Send(token);
            });
        }

        Assert.Equal(["first", "other"], sent);
        Sends[0].SetException(Offline);
        Assert.Equal(["first", "other", "second"], sent);
    }

    [Fact]
    public async Task A_failed_write_is_not_retried_and_the_status_tells_a_button()
    {
        var query = Provide(Calm with { Retries = 3 });
        var (shown, status) = (Loaded(query, 1, "a"), query.ObserveStatus(1).Record());
        var write = query.MutateAsync(1, value => value + "x", Send);
        Sends[0].SetException(Offline);
        Pass(100);

        Assert.Same(Offline, await Assert.ThrowsAsync<IOException>(() => write));
        Assert.Single(Sends);
        Assert.Equal(["Loaded(ax)", "Reloading(a)"], shown.TakeNew());
        await query.MutateAsync(1, value => value, _ => Task.CompletedTask);
        Assert.Equal([new(), new() { IsMutating = true }, new() { MutationError = Offline }, new() { IsMutating = true }, new()], status.Values);
    }

    [Fact]
    public void One_write_edits_several_queries_as_one_change_and_waits_for_each()
    {
        var (list, detail) = (Provide(), Provide(Calm with { Key = "detail" }));
        Loaded(list, 0, "l");
        Loaded(detail, 1, "d");
        var both = App.Observe(context => context.Of(list, 0).Value + context.Of(detail, 1).Value).Record();

        _ = detail.MutateAsync(1, value => value, Send);
        _ = list.MutateAsync([list.Edit(0, value => value + "1"), detail.Edit(1, value => value + "2"), detail.Edit(1, value => value + "3")], Send);
        Assert.Single(Sends).SetResult(true);
        Sends[1].SetException(Offline);

        Assert.Equal(["ld", "l1d23", "ld"], both.Values);
    }

    [Fact]
    public async Task An_optimistic_function_that_throws_changes_no_value_and_sends_nothing()
    {
        var query = Provide();
        var (one, two) = (Loaded(query, 1, "a"), Loaded(query, 2, "b"));

        await Assert.ThrowsAsync<FormatException>(() => query.MutateAsync([query.Edit(1, _ => "x"), query.Edit(2, _ => Boom<string>())], Send));

        Assert.Empty(Sends);
        Assert.Empty(one.TakeNew().Concat(two.TakeNew()));
        Assert.IsType<FormatException>(query.ObserveStatus(2).Record().Values[0].MutationError);
    }

    [Fact]
    public void One_that_throws_in_a_replay_is_passed_over_and_reported()
    {
        var query = Provide();
        var shown = Loaded(query, 1, "a");
        _ = query.MutateAsync(1, value => value + "x", Send);
        _ = query.MutateAsync(1, value => value == "ax" ? "axy" : Boom<string>(), Send);
        _ = query.MutateAsync(1, value => value + "z", Send);
        Sends[0].SetException(Offline);

        Assert.Equal(("Loaded(az)", 2), (shown.Values[^1], Sends.Count));
        Assert.IsType<FormatException>(TakeError().Exception);
    }

    [Fact]
    public void A_write_that_is_cancelled_while_it_waits_is_never_sent()
    {
        using var cancel = new CancellationTokenSource();
        var query = Provide();
        var shown = Loaded(query, 1, "a");
        _ = query.MutateAsync(1, value => value + "x", Send);
        var second = query.MutateAsync(1, value => value + "y", Send, cancel.Token);
        _ = query.MutateAsync(1, value => value + "z", Send);
        cancel.Cancel();

        Assert.True(second.IsCanceled);
        Assert.Equal(("Loaded(axz)", 1), (shown.Values[^1], Sends.Count));
        Assert.Null(query.ObserveStatus(1).Record().Values[0].MutationError);
    }

    [Fact]
    public void A_write_joins_a_batch_and_is_not_sent_if_that_is_undone()
    {
        var query = Provide();
        var shown = Loaded(query, 1, "a");
        Task undone = null;
        Assert.Throws<FormatException>(() => App.Batch(() =>
        {
            undone = query.MutateAsync(1, value => value + "x", Send);
            Boom<int>();
        }));
        App.Batch(() =>
        {
            _ = query.MutateAsync(1, value => value + "y", Send);
            Assert.Empty(Sends);
        });

        Assert.True(undone.IsCanceled);
        Assert.False(Assert.Single(Sends).IsCancelled);
        Assert.Equal(["Loaded(ay)"], shown.TakeNew());
    }

    [Fact]
    public async Task The_servers_answer_set_inside_send_is_not_edited_twice()
    {
        var query = Provide();
        var shown = Loaded(query, 1, "a");
        var write = query.MutateAsync(1, value => value + "x", async token =>
        {
            await Send(token);
            query.SetValue(1, "aX");
        });
        _ = query.MutateAsync(1, value => value + "y", Send);
        Sends[0].SetResult(true);
        await write;
        Assert.Equal(["Loaded(ax)", "Loaded(axy)", "Loaded(aXy)"], shown.TakeNew());
    }

    [Fact]
    public async Task A_send_that_would_wait_for_itself_is_refused()
    {
        var query = Provide();
        Func<CancellationToken, Task>[] sends = [token => query.FetchAsync(1, token), token => query.MutateAsync(1, value => value, Send, token)];
        foreach (var send in sends)
        {
            Assert.Contains("after awaiting MutateAsync", (await Assert.ThrowsAsync<InvalidOperationException>(() => query.MutateAsync(1, value => value, send))).Message);
        }
    }

    [Fact]
    public void Edits_of_two_roots_are_refused()
    {
        using var other = new InheritedScope();
        var (here, there) = (Provide(), other.ProvideQuery<int, string>(Fetch));
        Assert.Throws<ArgumentException>("edits", () => { _ = here.MutateAsync([there.Edit(1, value => value)], Send); });
    }

    [Fact]
    public void A_long_queue_of_writes_is_no_feedback_loop()
    {
        using var root = new InheritedScope(new() { FeedbackLimit = 20 });
        var query = root.ProvideQuery<int, string>(Fetch, Calm);
        _ = query.MutateAsync(1, value => value, Send);
        var writes = Enumerable.Range(0, 200).Select(_ => query.MutateAsync(1, value => value, _ => Task.CompletedTask)).ToList();
        Sends[0].SetResult(true);
        Assert.All(writes, write => Assert.True(write.IsCompletedSuccessfully));
    }

    [Fact]
    public async Task No_write_from_many_threads_is_lost_or_sent_beside_another()
    {
        var (server, sending) = (new int[3], new int[3]);
        var query = App.ProvideQuery((int key, CancellationToken token) => Task.Run(() => Volatile.Read(ref server[key]), token));
        var shown = Enumerable.Range(0, 3).Select(key => query.Observe(key).Record()).ToList();

        await Task.WhenAll(Enumerable.Range(0, 600).Select(number => Task.Run(async () =>
        {
            var key = number % 3;
            using var passing = query.Observe(key).Record();
            query.Invalidate(key);
            await query.MutateAsync(key, count => count + 1, async _ =>
            {
                Assert.Equal(1, Interlocked.Increment(ref sending[key]));
                await Task.Yield();
                server[key]++;
                Interlocked.Decrement(ref sending[key]);
            });
        }))).WaitAsync(Patience);

        var counts = await Task.WhenAll(Enumerable.Range(0, 3).Select(key => query.FetchAsync(key))).WaitAsync(Patience);
        Assert.Equal([200, 200, 200], counts);
        Assert.All(shown, each => Assert.Equal(200, each.Values[^1].Value));
    }
}
