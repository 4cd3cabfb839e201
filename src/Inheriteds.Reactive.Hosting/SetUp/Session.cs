namespace Inheriteds.Reactive.Hosting.SetUp;

/// <summary>One DI scope's root, from before its first step. The container has it only once the synchronous steps are over.</summary>
internal sealed class Session
{
    public InheritedScope? Root { get; set; }
}
