namespace Inheriteds.Reactive.Tests;

public class UndoWithDependenciesTests : StoreTest
{
    [Fact]
    public void A_seeded_draft_is_undone_and_redone_step_by_step()
    {
        App.ProvideAsync(_ => Task.FromResult("v0"));
        var draft = App.Provide("", With(ProviderDependency.On((string text, AsyncValue<string> load) => load.Value ?? text)));
        using var history = App.TrackHistory(draft);
        var seen = draft.Record();
        Array.ForEach(["v1", "v2", "v3"], text => draft.Set(text));
        Assert.True(history.Undo() && history.Undo() && history.Redo());
        Assert.Equal(["v0", "v1", "v2", "v3", "v2", "v1", "v2"], seen.Values);
    }

    [Fact]
    public void Only_the_dependency_whose_input_has_moved_runs_again()
    {
        var (bonus, limit) = (Number(1), Number(100));
        var score = Number(0, ProviderDependency.On(bonus, (int sum, int more) => sum + more), ProviderDependency.On(limit, (int sum, int most) => Math.Min(sum, most)));
        using var history = App.TrackHistory(score);
        Array.ForEach([5, 50, 7], value => score.Set(value));
        limit.Set(20);
        history.Undo();
        Assert.Equal(20, score.Value);
        history.Undo();
        Assert.Equal(5, score.Value);
    }

    [Fact]
    public void A_write_without_a_step_keeps_redo_and_is_come_back_to()
    {
        var user = App.Provide(Bob);
        using var history = App.TrackHistory(user);
        user.Update(Older);
        user.Update(Older);
        history.Undo();
        history.WithoutStep(() => user.Update(each => each with { Name = "Robert" }));
        Assert.True(history.CanRedo && history.Undo() && !history.CanUndo && history.Redo());
        Assert.Equal(new User("Robert", 22), user.Value);
    }

    [Fact]
    public void An_undo_while_the_seed_reloads_stands_if_the_same_seed_comes_back()
    {
        var answer = new TaskCompletionSource<int>();
        answer.SetResult(0);
        var load = App.ProvideAsync(_ => answer.Task);
        var draft = App.Provide("", With(ProviderDependency.On(c => c.Loaded(load), (string _, int version) => $"v{version}")));
        using var history = App.TrackHistory(draft);
        Array.ForEach(["v1", "v2"], text => draft.Set(text));
        answer = new();
        load.Refresh();
        history.Undo();
        answer.SetResult(0);
        Assert.Equal("v1", draft.Value);
    }
}
