namespace Inheriteds.Reactive.Hosting.SetUp;

/// <summary>One call of <c>App</c> or <c>Session</c>.</summary>
internal sealed record Step(bool IsAppWide, bool IsAsync, Func<InheritedScope, IServiceProvider, Task> Run)
{
    public static Step Of(bool isAppWide, Action<InheritedScope, IServiceProvider> provide)
    {
        ArgumentNullException.ThrowIfNull(provide);
        return new(isAppWide, IsAsync: false, (root, services) =>
        {
            provide(root, services);
            return Task.CompletedTask;
        });
    }

    public static Step Of(bool isAppWide, Func<InheritedScope, IServiceProvider, Task> provide)
    {
        ArgumentNullException.ThrowIfNull(provide);
        return new(isAppWide, IsAsync: true, provide);
    }
}
