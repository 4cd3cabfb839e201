using System.Runtime.InteropServices;

namespace Inheriteds.Equality.Rules;

/// <summary>A rule that only knows how to open its values. It recurses over the nodes, boxing as it goes.</summary>
internal abstract class NodeRule : Rule<object>
{
    // A node allocates, so it takes about as long as this many typed steps.
    private const int Cost = 16;

    public static bool Equal(in Node a, in Node b, ref Budget budget)
    {
        if (!a.Resembles(b))
        {
            return false;
        }

        budget.Spend(Cost);
        var equal = budget.Enter() && PartRule.Instance.AllEqual(a.Members, b.Members, ref budget) && ItemsEqual(a, b, ref budget);
        budget.Leave();
        return equal;
    }

    public override bool Equal(object a, object b, ref Budget budget) => Equal(Open(a), Open(b), ref budget);

    public override ulong Hash(object value, ref Budget budget)
    {
        ulong hash = 0;
        budget.Spend(Cost);
        if (budget.Enter())
        {
            var node = Open(value);
            hash = Spans.Hash(node.Hash, node.Members, PartRule.Instance, ordered: true, ref budget);
            if (node.Items is { } items)
            {
                hash = Spans.Hash(hash, CollectionsMarshal.AsSpan(items.ToList()), PartRule.Instance, node.Ordered, ref budget);
            }
        }

        budget.Leave();
        return hash;
    }

    private static bool ItemsEqual(in Node a, in Node b, ref Budget budget) => a.Items is null || (a.Ordered
        ? Sequences.Equal(a.Items.GetEnumerator(), b.Items!.GetEnumerator(), PartRule.Instance, counted: true, ref budget)
        : Spans.Equal(CollectionsMarshal.AsSpan(a.Items.ToList()), CollectionsMarshal.AsSpan(b.Items!.ToList()), PartRule.Instance, ordered: false, ref budget));

    private sealed class PartRule : Rule<Part>
    {
        public static readonly PartRule Instance = new();

        public override bool Equal(Part a, Part b, ref Budget budget) => ReferenceEquals(a.Value, b.Value) || a.Rule.EqualBoxed(a.Value, b.Value, ref budget);

        public override ulong Hash(Part value, ref Budget budget) => value.Rule.HashBoxed(value.Value, ref budget);

        public override ulong MatchingHash(Part value, ref Budget budget) => Hash(value.Value is Entry entry ? entry.Key : value, ref budget);

        public override Node Open(object value) => ((Part)value).Open();
    }
}
