using Inheriteds.Reactive;

namespace WinFormsTodo;

internal static class Program
{
    [STAThread]
    private static void Main()
    {
        ApplicationConfiguration.Initialize();
        using var form = new TodoForm(InheritedScope.Global);
        Application.Run(form);
    }
}
