using Avalonia.Controls;

namespace Manual.Tests.Samples.Xaml;

public sealed partial class ProfileWindow : Window
{
    public ProfileWindow() => InitializeComponent();
}
