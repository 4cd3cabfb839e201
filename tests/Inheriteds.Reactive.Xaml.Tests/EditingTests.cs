using Avalonia;
using Avalonia.Controls;
using Avalonia.Headless;
using Avalonia.Headless.XUnit;

namespace Inheriteds.Reactive.Xaml.Tests;

public class EditingTests : ControlTest
{
    private readonly InheritedProvider<string> _state;
    private readonly BindableValue<string> _draft;
    private readonly TextBox _box;
    private readonly TextBlock _label;

    public EditingTests()
    {
        _state = App.Provide("");
        _draft = _state.ToTwoWayBindable(text => text, (_, text) => text.Length <= 3 ? text.Replace("!", "") : throw new ArgumentException("Too long."));
        (_box, _label) = (Box(_draft), Label(_draft));
        _box.Focus();
    }

    private (string Box, string Label, string State) Shown => (_box.Text, _label.Text, _state.Value);

    [AvaloniaFact]
    public void A_label_follows_typing_and_the_caret_stays_where_it_was()
    {
        Window.KeyTextInput("ac");
        _box.CaretIndex = 1;
        Window.KeyTextInput("b");
        Assert.Equal(("abc", "abc", "abc"), Shown);
        Assert.Equal(2, _box.CaretIndex);
    }

    [AvaloniaFact]
    public void Setting_the_value_in_code_reaches_the_box()
    {
        Window.KeyTextInput("ab");
        _draft.Value = "";
        Assert.Equal(("", "", ""), Shown);

        Window.KeyTextInput("c");
        App.Batch(() => _draft.Value = "");
        Assert.Equal(("", "", ""), Shown);
    }

    [AvaloniaFact]
    public void An_edit_that_the_store_adjusts_is_shown_as_stored_even_if_that_is_no_change()
    {
        Window.KeyTextInput("a!");
        Assert.Equal(("a", "a", "a"), Shown);
        Window.KeyTextInput("!");
        Assert.Equal(("a", "a", "a"), Shown);
    }

    [AvaloniaTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_refused_edit_shows_its_error_until_it_is_reverted_or_set_back(bool reverts)
    {
        var warning = Show<Border>(_draft, (Visual.IsVisibleProperty, "HasErrors"));
        Window.KeyTextInput("abc");
        Window.KeyTextInput("d");
        Assert.Equal(("abcd", "abcd", "abc"), Shown);
        Assert.True(warning.IsVisible);
        Assert.Equal(["Too long."], DataValidationErrors.GetErrors(_box));

        if (reverts)
        {
            _draft.Revert();
        }
        else
        {
            _draft.Value = "abc";
        }

        Assert.Equal(("abc", "abc", "abc"), Shown);
        Assert.Equal((false, false), (warning.IsVisible, DataValidationErrors.GetHasErrors(_box)));
    }
}
