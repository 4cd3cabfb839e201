using Avalonia.Controls;

namespace Manual.Tests.Samples.Xaml;

public sealed partial class InboxList : ListBox
{
    public InboxList() => InitializeComponent();
}
