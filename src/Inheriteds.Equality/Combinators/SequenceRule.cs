using System.Collections.Immutable;
using Inheriteds.Equality.Collections;
using Inheriteds.Equality.Graphs;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Combinators;

/// <summary>Compares any two sequences by their items alone.</summary>
internal sealed class SequenceRule<T>(Kind kind, Rule<T> item) : ComparerRule<IEnumerable<T>?>
{
    private readonly bool _ordered = kind == Kind.Sequence;

    private (Kind, Rule) Recipe => (kind, item);

    public override bool Equal(IEnumerable<T>? a, IEnumerable<T>? b, ref Budget budget)
    {
        if (ReferenceEquals(a, b) || a is null || b is null)
        {
            return ReferenceEquals(a, b);
        }

        var equal = budget.Enter() && Enumerables.Equal(Readable(a), Readable(b), item, _ordered, ref budget);
        budget.Leave();
        return equal;
    }

    public override ulong Hash(IEnumerable<T>? value, ref Budget budget)
    {
        ulong hash = 0;
        if (budget.Enter() && value is not null)
        {
            using var items = Enumerables.Read(Readable(value));
            hash = Spans.Hash(kind.Hash, items.Span, item, _ordered, ref budget);
        }

        budget.Leave();
        return hash;
    }

    public override Node Open(object value) => new(kind)
    {
        Items = Sequences.PartsOf(Readable((IEnumerable<T>)value), item, Enumerables.IsCounted((IEnumerable<T>)value)),
        Ordered = _ordered,
        IsMap = kind == Kind.Map,
        IsView = value is ImmutableArray<T> or ArraySegment<T>,
    };

    public override bool Equals(object? obj) => obj is SequenceRule<T> other && Recipe.Equals(other.Recipe);

    public override int GetHashCode() => Recipe.GetHashCode();

    private static IEnumerable<T> Readable(IEnumerable<T> items) => items is ImmutableArray<T> { IsDefault: true } or ArraySegment<T> { Array: null } ? [] : items;
}
