namespace Inheriteds.Reactive;

/// <summary>An exception that had no caller to go to.</summary>
public sealed record InheritedError
{
    internal InheritedError(Exception exception, ErrorStage stage, InheritedScope scope, InheritedObjectProvider? provider) =>
        (Exception, Stage, Scope, Provider) = (exception, stage, scope, provider);

    /// <summary>What was thrown.</summary>
    public Exception Exception { get; }

    /// <summary>The kind of code that threw.</summary>
    public ErrorStage Stage { get; }

    /// <summary>The scope that it was reported in.</summary>
    public InheritedScope Scope { get; }

    /// <summary>The provider that the code worked for, if there was one.</summary>
    public InheritedObjectProvider? Provider { get; }

    /// <summary>Where it came from, then the exception.</summary>
    public override string ToString() => $"{Stage} error{(Provider is null ? "" : $" of {Provider.Name}")} in scope \"{Scope.Name}\": {Exception}";
}
