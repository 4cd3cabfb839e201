using System.Collections.Immutable;
using Inheriteds.Equality;
using KellermanSoftware.CompareNetObjects;

namespace Inheriteds.Reactive.Benchmarks;

public sealed record Line(string Name, int Quantity, decimal Price, ImmutableArray<string> Tags);

public sealed record Order(int Id, ImmutableList<Line> Lines);

[Equalone]
public sealed partial record GeneratedLine(string Name, int Quantity, decimal Price, ImmutableArray<string> Tags);

[Equalone]
public sealed partial record GeneratedOrder(int Id, ImmutableList<GeneratedLine> Lines);

/// <summary>Two equal orders that share no instance.</summary>
public class DeepEquality
{
    private readonly CompareLogic _logic = new();
    private (Order A, Order B) _plain;
    private (GeneratedOrder A, GeneratedOrder B) _generated;

    [Params(1_000, 10_000)]
    public int Lines { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        _plain = (NewOrder(), NewOrder());
        _generated = (Generated(NewOrder()), Generated(NewOrder()));

        Order NewOrder() => new(1, [.. Enumerable.Range(0, Lines).Select(i => new Line($"Item {i}", i, i * 1.5m, [$"Tag {i}", $"Shelf {i % 9}"]))]);

        static GeneratedOrder Generated(Order order) =>
            new(order.Id, [.. order.Lines.Select(line => new GeneratedLine(line.Name, line.Quantity, line.Price, line.Tags))]);
    }

    [Benchmark(Baseline = true)]
    public void ByHand() => Check.That(AreEqual(_plain.A, _plain.B));

    [Benchmark]
    public void Strict() => Check.That(EqualoneComparer.Strict<Order>().Equals(_plain.A, _plain.B));

    [Benchmark]
    public void Deep() => Check.That(Equalone.DeepEquals(_plain.A, _plain.B));

    [Benchmark]
    public void Generated() => Check.That(_generated.A == _generated.B);

    [Benchmark]
    public void CompareNetObjects() => Check.That(_logic.Compare(_plain.A, _plain.B).AreEqual);

    private static bool AreEqual(Order a, Order b)
    {
        if (a.Id != b.Id || a.Lines.Count != b.Lines.Count)
        {
            return false;
        }

        using var others = b.Lines.GetEnumerator();
        foreach (var line in a.Lines)
        {
            others.MoveNext();
            var other = others.Current;
            if (line.Name != other.Name || line.Quantity != other.Quantity || line.Price != other.Price || !line.Tags.AsSpan().SequenceEqual(other.Tags.AsSpan()))
            {
                return false;
            }
        }

        return true;
    }
}
