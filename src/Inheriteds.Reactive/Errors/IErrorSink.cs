namespace Inheriteds.Reactive.Errors;

/// <summary>Takes the exceptions that have no caller to go to.</summary>
internal interface IErrorSink
{
    /// <summary>Safe on any thread, with or without a gate held. Never throws.</summary>
    void Report(Exception exception, ErrorStage stage);
}
