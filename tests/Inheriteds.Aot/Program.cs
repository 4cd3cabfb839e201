using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Inheriteds.Equality;
using Inheriteds.Reactive;

// Under Native AOT reflection may see no fields, and a walk by it would call every pair equal. No real change may be dropped here.
var (passed, failed) = (0, 0);
Check("there is no dynamic code", !RuntimeFeature.IsDynamicCodeSupported);
Changes(new Plain("a", [1]), new Plain("b", [1]));
Changes(new Plain("a", [1]), new Plain("a", [2]));
Changes(new Point(1, 2.0m), new Point(1, 2.00m));
Changes((1, "a"), (1, "b"));
Changes(new { Name = "a" }, new { Name = "b" });
Changes(new List<Plain> { new("a", []) }, [new("b", [])]);
Changes(new Dictionary<string, Point> { ["a"] = new(1, 1) }, new() { ["a"] = new(2, 1) });
Changes(ImmutableArray.Create(1, 2), [2, 1]);
Changes(Enumerable.Range(0, 1).GroupBy(_ => "a").First(), Enumerable.Range(0, 1).GroupBy(_ => "b").First());
Changes(Enumerable.Range(0, 1).GroupBy(_ => 1L).First(), Enumerable.Range(0, 1).GroupBy(_ => 2L).First());
Changes(new HashSet<string>(StringComparer.Ordinal), new HashSet<string>(StringComparer.OrdinalIgnoreCase));
Changes(ImmutableDictionary.Create<string, Point>(StringComparer.Ordinal), ImmutableDictionary.Create<string, Point>(StringComparer.OrdinalIgnoreCase));
Changes(new Page(1), new Page(2));
Changes(new int[2, 3], new int[3, 2]);
Changes(new Generated("a", [1]), new Generated("a", [2]));
Changes(new Generated("a", []), new Derived("a", [], 0));
Changes<Generated>(new Derived("a", [], 1), new Derived("a", [], 2));
Changes(new Holder<Plain>(new("a", [])), new Holder<Plain>(new("b", [])));
Check("an equal generated value is no change", !new InheritedScope().Provide(new Generated("a", [1])).Set(new Generated("a", [1])));
Check("Diff sees into a generated type", Equalone.Diff(new Generated("a", [1]), new Generated("a", [2])) is [{ Path: "Items[0]" }]);
Check("Deep falls back on a plain record's own Equals", Equalone.DeepEquals(new Point(1, 2), new Point(1, 2)));
await Keeping.RunAsync(Check);
Console.WriteLine($"aot: {passed} passed, {failed} failed");
return failed;

void Changes<T>(T before, T after)
    where T : notnull
{
    using var scope = new InheritedScope();
    var provider = scope.Provide(before);
    var calls = 0;
    scope.Compute(c => c.Of<T>()).ValueOf(value => value).Subscribe(_ => calls++);
    Check($"{before} to {after} is a change", provider.Set(after) && calls == 2 && Equalone.Diff(before, after).Count > 0);
}

void Check(string claim, bool holds)
{
    (passed, failed) = holds ? (passed + 1, failed) : (passed, failed + 1);
    Console.WriteLine($"{(holds ? "ok    " : "FAILED")} {claim}");
}

internal sealed record Plain(string Name, List<int> Items);

internal readonly record struct Point(int X, decimal Y);

[Equalone]
internal partial record Generated(string Name, ImmutableList<int> Items);

internal sealed record Derived(string Name, ImmutableList<int> Items, int Extra) : Generated(Name, Items);

[Equalone]
internal sealed partial record Holder<T>(T Value);

internal sealed class Page(int number) : List<int>
{
    public int Number { get; } = number;
}
