using Inheriteds.Reactive.Errors;

namespace Inheriteds.Reactive.Evaluation;

/// <summary>Whom a node works for: it has a name in messages, and takes the node's errors.</summary>
internal interface INodeOwner : IErrorSink
{
    string Name { get; }
}
