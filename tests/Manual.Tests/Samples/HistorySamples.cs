#region history
using Inheriteds.Reactive;
#endregion

namespace Manual.Tests.Samples.History;

public class HistorySamples : SampleTest
{
    [Fact]
    public void A_batch_is_undone_and_redone_as_one_step()
    {
        #region history
        using var scope = new InheritedScope();
        var name = scope.Provide("tea");
        var count = scope.Provide(1);
        using var history = scope.TrackHistory(name, count);
        scope.Listen(context => $"{context.Of(count)} {context.Of(name)}", Console.WriteLine); // prints: 1 tea

        scope.Batch(() =>
        {
            name.Set("buns");
            count.Set(3);
        });             // prints: 3 buns
        history.Undo(); // prints: 1 tea
        history.Redo(); // prints: 3 buns
        #endregion

        AssertPrintsAsCommented("history");
        Assert.Equal((true, false), (history.CanUndo, history.CanRedo));
    }

    [Fact]
    public void Typing_merges_until_the_step_is_ended()
    {
        using var scope = new InheritedScope();

        #region history-typing
        var text = scope.Provide("", new() { Key = "editor" });
        using var typing = scope.TrackHistory(new HistoryOptions { MergeWindow = TimeSpan.MaxValue }, text);

        text.Set("H");
        text.Set("Hi");
        typing.EndStep();
        text.Set("Hi y");
        text.Set("Hi you");

        typing.Undo();
        Console.WriteLine(text.Value); // prints: Hi
        #endregion

        AssertPrintsAsCommented("history-typing");
    }

    [Fact]
    public void A_restore_is_a_step_and_an_untracked_provider_is_not_undone()
    {
        using var scope = new InheritedScope();
        var (tracked, untracked) = (scope.Provide("tea"), scope.Provide(1));
        using var history = scope.TrackHistory(tracked);
        scope.Batch(() =>
        {
            tracked.Restore("buns");
            untracked.Set(2);
        });

        Assert.True(history.Undo());
        Assert.Equal(("tea", 2), (tracked.Value, untracked.Value));
    }

    [Fact]
    public void A_write_without_a_step_is_not_undone()
    {
        using var scope = new InheritedScope();
        var (name, count) = (scope.Provide("tea"), scope.Provide(1));
        using var history = scope.TrackHistory(name, count);
        name.Set("buns");
        count.Set(3);

        #region history-without-step
        name.Set("cake");
        history.WithoutStep(() => count.Set(2)); // The server says that only two are left.
        history.Undo();
        #endregion

        Assert.Equal(("buns", 2), (name.Value, count.Value));
    }
}
