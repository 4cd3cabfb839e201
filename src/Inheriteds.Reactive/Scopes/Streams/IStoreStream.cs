using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Scopes;

/// <summary>A stream that belongs to a scope.</summary>
internal interface IScopedStream
{
    /// <summary>Null for a provider that is not added yet.</summary>
    InheritedScope? Scope { get; }
}

/// <summary>A provider, or one of the library's streams over it. As a dependency's source, it is an edge of the graph.</summary>
internal interface IStoreStream : IScopedStream, IErrorSink
{
    Store Store { get; }

    /// <summary>Under the gate: a node with the stream's value, for <paramref name="reader"/> to depend on.</summary>
    Node OpenNode(IExpressionOwner reader);
}
