using Inheriteds.Reactive.Errors;

namespace Inheriteds.Reactive.Scopes;

/// <summary>Reports in a scope, for code that works for no provider.</summary>
internal sealed class ScopeErrors(InheritedScope scope) : IErrorSink
{
    public void Report(Exception exception, ErrorStage stage) => scope.ReportError(exception, provider: null, stage);
}
