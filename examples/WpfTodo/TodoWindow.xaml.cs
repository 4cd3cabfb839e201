using System.Windows;

namespace WpfTodo;

public sealed partial class TodoWindow : Window
{
    public TodoWindow() => InitializeComponent();
}
