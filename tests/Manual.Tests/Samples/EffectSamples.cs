#region effects-listen
using Inheriteds.Reactive;
#endregion

namespace Manual.Tests.Samples.Effects;

public class EffectSamples : SampleTest
{
    [Fact]
    public void A_listener_hears_each_new_result()
    {
        #region effects-listen
        using var scope = new InheritedScope();
        var stock = scope.Provide(2);
        scope.Listen(context => context.Of(stock) > 0 ? "in stock" : "sold out", Console.WriteLine); // prints: in stock

        stock.Set(1);
        stock.Set(0); // prints: sold out
        #endregion

        AssertPrintsAsCommented("effects-listen");
    }

    [Fact]
    public async Task An_async_listener_is_cancelled_by_the_next_result()
    {
        using var scope = new InheritedScope();

        #region effects-async
        var draft = scope.Provide("Dear");
        var saved = scope.Provide("", new() { Key = "saved" });
        scope.Listen(context => context.Of(draft), async (text, token) =>
        {
            await Task.Delay(100, token); // Typing on cancels this save.
            saved.Set(text);
        });

        draft.Set("Dear Ada");
        Console.WriteLine(await saved.WhenMatches(text => text.EndsWith("Ada", StringComparison.Ordinal))); // prints: Dear Ada
        #endregion

        AssertPrintsAsCommented("effects-async");
    }

    [Fact]
    public async Task A_listener_runs_on_the_given_thread()
    {
        using var scope = new InheritedScope();
        var shown = new TaskCompletionSource<string>();
        var question = scope.Provide("");

        #region effects-thread
        scope.Listen(context => context.Of(question), ShowDialog, UiThread.Current, notifyOnInit: false);
        #endregion

        question.Set("Save changes?");
        Assert.Equal("Save changes?", await shown.Task);

        void ShowDialog(string text) => shown.SetResult(text);
    }

    [Fact]
    public async Task A_wait_ends_with_the_first_match()
    {
        using var scope = new InheritedScope();

        #region effects-wait
        var progress = scope.Provide(0);
        var finished = progress.WhenMatches(percent => percent == 100);

        progress.Set(50);
        progress.Set(100);
        Console.WriteLine(await finished); // prints: 100
        #endregion

        AssertPrintsAsCommented("effects-wait");
    }
}
