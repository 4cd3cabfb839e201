using System.Reflection;
using System.Text.Json;

namespace Inheriteds.Reactive.Persistence;

/// <summary>A failure inside an item. The serializer's path ends at the collection, so this carries the rest.</summary>
internal sealed class MisfitException(string rest, string reason, Exception cause) : JsonException(reason, cause)
{
    private string Rest { get; } = rest;

    public static MisfitException In(string step, Exception failure)
    {
        var (path, reason) = Explain(failure);
        return new(step + path, reason, failure);
    }

    /// <summary>Where and why the serializer failed, such as <c>.Lines[2].Count</c>, without the position that it appends, which counts from zero.</summary>
    public static (string Path, string Reason) Explain(Exception failure)
    {
        var parts = failure.Message.Split([" Path: ", " | LineNumber: ", " LineNumber: "], StringSplitOptions.None);
        var (path, reason) = failure switch
        {
            MisfitException misfit => (misfit.Path + misfit.Rest, misfit.Message),
            JsonException json => (json.Path ?? "", json.InnerException?.Message ?? parts[0]),
            TargetInvocationException { InnerException: { } inner } => ("", inner.Message),
            _ => (parts is [_, ['$', ..] place, ..] ? place.TrimEnd('.') : "", parts[0]),
        };
        return (path.TrimStart('$'), reason.TrimEnd('.'));
    }
}
