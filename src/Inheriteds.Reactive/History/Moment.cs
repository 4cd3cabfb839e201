using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.History;

/// <summary>A provider's value at one time, and what its dependencies' sources held then.</summary>
internal readonly record struct Moment(object? Value, object?[] Inputs)
{
    /// <summary>Before the change under way.</summary>
    public static Moment Before(Node node) => new(node.BoxedCommitted, Array.ConvertAll(node.Sources, edge => edge.Source.BoxedCommitted));

    /// <summary>After the change under way, or now if there is none.</summary>
    public static Moment After(Node node) => new(node.BoxedStaged, Array.ConvertAll(node.Sources, edge => edge.Source.BoxedStaged));
}
