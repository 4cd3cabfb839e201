using Inheriteds.Reactive.Redis.Protocol;

namespace Inheriteds.Reactive.Redis.Layouts;

/// <summary>The edits that store a value, and that value as every process will read it.</summary>
internal readonly record struct Encoded<T>(T Value, IReadOnlyList<FieldEdit> Edits);

/// <summary>How a value is spread over the fields of a hash. Its name and the length of its log are part of the stored form.</summary>
internal abstract class Layout<T>(string name, int logLength, FieldGuard guard)
{
    public string Name => name;

    public int LogLength => logLength;

    public FieldGuard Guard => guard;

    /// <summary>The fields that a poll reads even if no write has named them, to notice a repair by hand.</summary>
    public abstract IEnumerable<string> Polled { get; }

    /// <summary>Brings a value up to date with what Redis sent. An unreadable field leaves its part as it was.</summary>
    public abstract T Apply(T current, Reply reply);

    /// <summary>Finds the edits from the present value to another.</summary>
    /// <exception cref="WriteNotAppliedException">It cannot be stored, or would overwrite what this app cannot read whole.</exception>
    public abstract Encoded<T> Encode(T current, T proposed);

    /// <summary>Notes that Redis has applied the edits.</summary>
    public abstract void Accept(IReadOnlyList<FieldEdit> edits);

    /// <summary>All the fields for a new key. What a newer app wrote goes back as it was.</summary>
    public IEnumerable<Field> Seed(T current) => Guard.FromNewerApp().Concat(FieldsOf(current)).DistinctBy(field => field.Name);

    protected abstract IEnumerable<Field> FieldsOf(T value);
}
