using System.Collections.Specialized;
using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Tests;

public class BindableListTests : StoreTest
{
    [Theory]
    [InlineData("a b c d", "b c d a", "Move")]
    [InlineData("a b c d", "d a b c", "Move")]
    [InlineData("a b c d", "a b2 c d", "Replace")]
    [InlineData("a b c", "a c e", "Remove Add")]
    [InlineData("a a b", "a b a", "Move")]
    [InlineData("a b", "c d", "Reset")]
    public void A_change_of_the_list_is_raised_as_its_edits(string before, string after, string edits)
    {
        var words = App.Provide(before);
        using var list = words.ToBindableList(text => text.Split(' '), word => word[0], UiThread.Any);
        List<NotifyCollectionChangedAction> raised = [];
        ((INotifyCollectionChanged)list.Items).CollectionChanged += (_, e) => raised.Add(e.Action);
        words.Set(after);
        Assert.Equal((after, edits), (string.Join(' ', list.Items), string.Join(' ', raised)));
    }

    [Fact]
    public void Any_list_turns_into_any_other()
    {
        var random = new Random(7);
        using var states = new Subject<string[]>();
        using var list = states.ToBindableList(state => state, word => word[..^1], UiThread.Any);
        for (var round = 0; round < 500; round++)
        {
            var size = round % 50 < 2 ? 400 : 12;
            string[] state = [.. Enumerable.Range(0, random.Next(size)).Select(_ => $"{random.Next(size)}{random.Next(2)}")];
            states.OnNext(state);
            Assert.Equal(state, list.Items);
        }
    }

    [Fact]
    public void A_state_that_cannot_be_read_keeps_the_rows_until_one_can()
    {
        var words = App.Provide("a b");
        using var list = words.ToBindableList(text => text.StartsWith('!') ? Boom<string[]>() : text.Split(' '), word => word, UiThread.Any);
        words.Set("!");
        words.Set("!!");
        Assert.Equal(["a", "b"], list.Items);
        words.Set("b");
        Assert.Equal(["b"], list.Items);
        Assert.IsType<FormatException>(TakeError().Exception);
    }

    [Fact]
    public async Task A_choice_stands_while_another_thread_is_still_delivering_an_older_state()
    {
        var (page, ui) = (App.Provide((Words: "a b", Key: "a")), new QueuedContext());
        using ManualResetEventSlim isStuck = new(), release = new();
        var token = TestContext.Current.CancellationToken;
        page.Changes.Subscribe(_ =>
        {
            isStuck.Set();
            release.Wait(token);
        });
        using var list = page.ToBindableList(state => state.Words.Split(' '), word => word, state => state.Key, (state, key) => (state.Words, key), UiThread.Of(ui));
        var writer = Task.Run(() => page.Set(("a b c", "a")), token);
        isStuck.Wait(token);

        list.Selected = list.Items[1];
        var meanwhile = list.Selected;
        release.Set();
        await writer;
        await App.WhenDelivered();
        ui.Drain();
        Assert.Equal(("b", "b", "b", 3), (meanwhile, list.Selected, page.Value.Key, list.Items.Count));
    }
}
