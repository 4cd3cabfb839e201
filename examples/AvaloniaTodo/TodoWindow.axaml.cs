using Avalonia.Controls;

namespace AvaloniaTodo;

public sealed partial class TodoWindow : Window
{
    public TodoWindow() => InitializeComponent();
}
