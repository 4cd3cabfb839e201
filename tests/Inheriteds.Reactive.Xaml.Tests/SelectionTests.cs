using System.Collections.Immutable;
using Avalonia;
using Avalonia.Controls;
using Avalonia.Controls.Primitives;
using Avalonia.Headless;
using Avalonia.Headless.XUnit;
using Avalonia.Input;
using Avalonia.Threading;

namespace Inheriteds.Reactive.Xaml.Tests;

public sealed record Row(int Id, string Title);

public sealed record Page(ImmutableList<Row> Rows, int? SelectedId)
{
    public Page Renaming(int? id, string title) => this with { Rows = Rows.ConvertAll(row => row.Id == id ? row with { Title = title } : row) };
}

public class ListBoxSelectionTests : SelectionTests<ListBox>
{
    [AvaloniaFact]
    public void A_click_that_edits_its_own_row_selects_the_edited_row()
    {
        var view = Bind((page, id) => page.Renaming(id, "read") with { SelectedId = id });
        var point = view.ContainerFromIndex(2).TranslatePoint(new Point(5, 5), Window).Value;
        Window.MouseDown(point, MouseButton.Left);
        Window.MouseUp(point, MouseButton.Left);
        Assert.Equal((new Row(3, "read"), 2), (view.SelectedItem, view.SelectedIndex));
        Assert.Equal([3], Written);
    }

    [AvaloniaFact]
    public void A_list_that_always_selects_a_row_keeps_the_renamed_one()
    {
        var view = Bind();
        view.SelectionMode = SelectionMode.AlwaysSelected;
        State.Update(page => page.Renaming(2, "B"));
        AssertShows(view, new Row(2, "B"));
    }
}

public class ComboBoxSelectionTests : SelectionTests<ComboBox>;

public class TabSelectionTests : SelectionTests<TabStrip>;

public abstract class SelectionTests<TControl> : ControlTest
    where TControl : SelectingItemsControl, new()
{
    protected SelectionTests() => State = App.Provide(new Page([new(1, "a"), new(2, "b"), new(3, "c")], SelectedId: 2));

    protected InheritedProvider<Page> State { get; }

    protected List<int?> Written { get; } = [];

    [AvaloniaFact]
    public void Adding_and_selecting_renaming_and_undo_keep_the_selection_and_write_nothing()
    {
        var (view, history) = (Bind(), App.TrackHistory(State));
        AssertShows(view, new Row(2, "b"));
        State.Update(page => new Page(page.Rows.Insert(0, new(4, "d")), 4));
        AssertShows(view, new Row(4, "d"));
        State.Update(page => page.Renaming(4, "D"));
        AssertShows(view, new Row(4, "D"));
        history.Undo();
        AssertShows(view, new Row(4, "d"));
        history.Undo();
        AssertShows(view, new Row(2, "b"));
        history.Redo();
        AssertShows(view, new Row(4, "d"));
    }

    [AvaloniaFact]
    public void Moving_rows_and_writes_from_another_thread_keep_the_selection()
    {
        var view = Bind();
        State.Update(page => page with { Rows = [page.Rows[0], page.Rows[2], page.Rows[1]] });
        AssertShows(view, new Row(2, "b"));
        Elsewhere(() => State.Update(page => page with { Rows = page.Renaming(2, "B").Rows.Reverse() }));
        AssertShows(view, new Row(2, "B"));
        State.Update(page => page with { Rows = page.Rows.AddRange(Enumerable.Range(10, 300).Select(id => new Row(id, ""))) });
        State.Update(page => page with { Rows = page.Rows.Reverse() });
        AssertShows(view, new Row(2, "B"));
    }

    [AvaloniaFact]
    public void A_selected_row_that_goes_and_returns_is_selected_again()
    {
        var (view, before) = (Bind(), State.Value);
        State.Update(page => page with { Rows = [] });
        AssertShows(view, null);
        State.Set(before);
        AssertShows(view, new Row(2, "b"));
    }

    [AvaloniaFact]
    public void The_users_choice_is_written_as_its_key()
    {
        Bind().SelectedIndex = 0;
        Assert.Equal([1], Written);
        Assert.Equal(1, State.Value.SelectedId);
    }

    [AvaloniaFact]
    public void A_choice_that_the_store_refuses_is_taken_back()
    {
        var view = Bind((page, _) => page);
        view.SelectedIndex = 0;
        Assert.Equal([1], Written);
        Written.Clear();
        AssertShows(view, new Row(2, "b"));
    }

    [AvaloniaFact]
    public void A_selection_that_belongs_to_the_view_follows_its_row()
    {
        var view = Show(State.ToBindableList(page => page.Rows, row => row.Id));
        view.SelectedIndex = 2;
        State.Update(page => page.Renaming(3, "C"));
        AssertShows(view, new Row(3, "C"));
    }

    protected TControl Bind(Func<Page, int?, Page> select = null) => Show(State.ToBindableList(page => page.Rows, row => row.Id, page => page.SelectedId, (page, id) =>
    {
        Written.Add(id);
        return select?.Invoke(page, id) ?? page with { SelectedId = id };
    }));

    protected void AssertShows(TControl view, Row selected)
    {
        Dispatcher.UIThread.RunJobs();
        Assert.Equal(State.Value.Rows, view.Items.Cast<Row>());
        Assert.Equal((selected, State.Value.Rows.IndexOf(selected)), (view.SelectedItem, view.SelectedIndex));
        Assert.Empty(Written);
    }

    private TControl Show(BindableList<Row> list) =>
        Show<TControl>(list, (ItemsControl.ItemsSourceProperty, "Items"), (SelectingItemsControl.SelectedItemProperty, "Selected"));
}
