using System.Reactive.Linq;
using System.Reactive.Threading.Tasks;
using Microsoft.Reactive.Testing;

namespace Inheriteds.Reactive.Queries.Tests;

/// <summary>The races that one rule avoids. A fetch reads the server when it begins, and answers three frames later. A star marks a state that is loading.</summary>
public class RaceTests : QueryTest
{
    private readonly MarbleTest _marbles;
    private readonly Query<int, string> _query;
    private string _server = "a";

    public RaceTests()
    {
        _marbles = new(Clock);
        _query = App.ProvideQuery((int _, CancellationToken _) => After(3, _server), Calm);
    }

    [Fact]
    public void A_fetch_satisfies_only_the_invalidations_made_before_it_began()
    {
        On("    -i-------ii------", ('i', Invalidate));
        Expect("0--1--2--3--4--5-", "*", "a*", "a!", "a!*", "a!!*", "a!!!");
    }

    [Fact]
    public void A_failed_write_drops_its_function_and_the_rest_are_replayed()
    {
        On("    -----xy---------", ('x', () => Write("x", frames: 3, fails: true)), ('y', () => Write("y", frames: 3)));
        Expect("0--1-23-4--5--6-", "*", "a", "ax", "axy", "ay", "ay*", "aY");
    }

    [Fact]
    public void A_fetch_that_overlaps_a_write_is_not_used()
    {
        On("    -----ix-i-------", ('i', Invalidate), ('x', () => Write("x", frames: 5)));
        Expect("0--1-23----4--5-", "*", "a", "a*", "ax", "ax*", "a!!X");
    }

    [Fact]
    public void A_first_fetch_that_overlaps_a_write_is_not_used_either()
    {
        On("    -x------", ('x', () => Write("x", frames: 1)));
        Expect("0----1--", "*", "aX");
    }

    [Fact]
    public void A_confirmed_write_stays_until_the_next_fetch_and_goes_in_the_same_change()
    {
        On("    -----x------", ('x', () => Write("x", frames: 1)));
        Expect("0--1-23--4--", "*", "a", "ax", "ax*", "aX");
    }

    [Fact]
    public void The_next_page_is_appended_to_the_edited_state()
    {
        var pages = Pages();
        On("           -----mx--------------", ('m', () => pages.LoadMoreAsync(1)), ('x', () => pages.MutateAsync(1, page => page with { Items = page.Items.SetItem(0, "x") }, _ => After(5, true))));
        Expect(pages, "0--1--2-3--4-----5---", "*", "a0", "x", "x a1", "x a1*", "a0 a1");
    }

    [Fact]
    public void The_next_page_cancels_no_invalidation()
    {
        var pages = Pages();
        On("           -----mi---------", ('m', () => pages.LoadMoreAsync(1)), ('i', () => Invalidate(pages)));
        Expect(pages, "0--1--2-3-----4-", "*", "a0", "a0*", "a0 a1*", "a!0 a!1");
    }

    [Fact]
    public void A_value_is_handed_over_by_its_age_whatever_the_clocks_say()
    {
        var elsewhere = new TestScheduler();
        elsewhere.AdvanceBy(TimeSpan.FromDays(9).Ticks);
        var server = App.ProvideQuery<int, string>(Fetch, Calm with { Key = "server", Scheduler = elsewhere });
        server.SetValue(1, "handed");
        elsewhere.AdvanceBy((TimeSpan.FromMinutes(1) - _marbles.Frames(5)).Ticks);
        var browser = App.ProvideQuery((int _, CancellationToken _) => After(3, _server), Calm with { Key = "browser", StaleAfter = TimeSpan.FromMinutes(1) });

        browser.Import(server.Export());

        browser.RefetchOn(_marbles.Hot<char>("--f-f-f----"));
        Expect(browser.Observe(1), text => text, "0-----1--2-", ["handed", "handed*", "a"]);
    }

    private Query<int, Paged<string>> Pages() => App.ProvidePagedQuery(
        (int _, string cursor, CancellationToken _) => After(3, new Paged<string>([_server + (cursor ?? "0")], cursor is null ? "1" : null)), Calm);

    private Task<T> After<T>(int frames, T value) => Observable.Timer(_marbles.Frames(frames), Clock).Select(_ => value).ToTask();

    private void Invalidate() => Invalidate(_query);

    private void Invalidate<T>(Query<int, T> query)
    {
        _server += "!";
        query.Invalidate(1);
    }

    // The server capitalizes, so that its value can be told from the optimistic one.
    private void Write(string text, int frames, bool fails = false) => _query.MutateAsync(1, value => value + text, async _ =>
    {
        await After(frames, true);
        _server += fails ? throw Offline : text.ToUpperInvariant();
    });

    private void On(string diagram, params (char, Action)[] actions) => _marbles.Hot(diagram, actions).Subscribe(action => action());

    private void Expect(string diagram, params string[] states) => Expect(_query.Observe(1), text => text, diagram, states);

    private void Expect(Query<int, Paged<string>> pages, string diagram, params string[] states) => Expect(pages.Observe(1), page => string.Join(' ', page.Items), diagram, states);

    private void Expect<T>(IObservable<AsyncValue<T>> entry, Func<T, string> text, string diagram, string[] states)
    {
        _marbles.Expect(
            entry.Select(state => (state.HasValue ? text(state.Value) : "") + (state.IsLoading ? "*" : "")),
            diagram,
            [.. states.Select((state, index) => ((char)('0' + index), state))]);
        _marbles.Run();
    }
}
