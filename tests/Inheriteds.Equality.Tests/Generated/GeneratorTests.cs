using Inheriteds.Equality.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Inheriteds.Equality.Tests;

public partial class GeneratorTests
{
    private static readonly Marked Sample = new([1, 2], [L()], new Box(1), "a", 0);

    [Fact]
    public void Member_attributes_hold_for_Equals_Strict_and_Diff()
    {
        Marked[] same = [Sample with { Bag = [2, 1] }, Sample with { Row = [Sample.Row[0]] }, Sample with { Name = "A" }, Sample with { Views = 9 }];
        Marked[] different = [Sample with { Bag = [2, 2] }, Sample with { Row = [L()] }, Sample with { Owner = new Box(1) }, Sample with { Name = null }];
        Assert.All(same, other => Alike(Sample, other));
        Assert.All(same, other => Assert.True(Strictly(Sample, other) && Diff(Sample, other).Count == 0));
        Assert.All(different, other => Assert.False(Sample == other || Strictly(Sample, other) || Diff(Sample, other).Count == 0));
    }

    [Fact]
    public void A_derived_class_counts_its_own_and_its_bases_private_members()
    {
        Animal dog = new Dog([1], "a");
        Alike(dog, new Dog([1], "a"));
        Assert.All([new Dog([2], "a"), new Dog([1], "b"), new Animal([1]), null], other => Assert.True(dog != other && other != dog));
    }

    [Fact]
    public void Generic_structs_and_derived_records_compare_deeply()
    {
        Assert.True(new Cell<int[]> { Value = [1] } == new Cell<int[]> { Value = [1] });
        Assert.True(new Cell<int[]> { Value = [1] } != default);
        Alike(new Square([1], [2]), new Square([1], [2]));
        Assert.True(new Square([1], [2]) != (Shape)new Square([1], [3]) && new Square([1], [2]) != new Square([0], [2]));
    }

    [Theory]
    [InlineData("[Equalone] record A(int X);", "EQ001")]
    [InlineData("class O { [Equalone] partial record A; }", "EQ001")]
    [InlineData("[Equalone] static partial class A { }", "EQ002")]
    [InlineData("[Equalone] partial class A { public override int GetHashCode() => 0; }", "EQ003")]
    [InlineData("record B(int X); [Equalone] partial record A() : B(1);", "EQ004")]
    [InlineData("[Equalone] partial class A(int x) { public int X => x; }", "EQ005")]
    [InlineData("[Equalone] partial record A([EqualoneUnordered] int X);", "EQ006")]
    [InlineData("[Equalone] partial record A([EqualoneReference] int X);", "EQ006")]
    [InlineData("[Equalone] partial record A([EqualoneIgnore, EqualoneShallow] int[] X);", "EQ006")]
    [InlineData("[Equalone] partial record A([EqualoneComparer(typeof(object))] int X);", "EQ006")]
    [InlineData("record A([EqualoneIgnore] int X);", "EQ007")]
    [InlineData("[Equalone] partial record A { [EqualoneIgnore] public int X => 1; }", "EQ007")]
    [InlineData("abstract record B; [Equalone] partial record A(int @class, dynamic D, (int A, int B)[] T) : B;", "")]
    [InlineData("interface I { int X { get; } } [Equalone] readonly partial record struct A : I { int I.X { get; } }", "")]
    public void Misuse_is_a_diagnostic_and_the_rest_compiles(string source, string expected)
    {
        var token = TestContext.Current.CancellationToken;
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path));
        var tree = CSharpSyntaxTree.ParseText("using Inheriteds.Equality; " + source, cancellationToken: token);
        CSharpGeneratorDriver.Create(new EqualoneGenerator()).RunGeneratorsAndUpdateCompilation(
            CSharpCompilation.Create("Probe", [tree], references, new(OutputKind.DynamicallyLinkedLibrary)), out var output, out var problems, token);
        Assert.Equal(expected, string.Concat(problems.Concat(output.GetDiagnostics(token)).Where(found => found.Severity >= DiagnosticSeverity.Warning).Select(found => found.Id)));
    }

    [Equalone]
    private sealed partial record Marked(
        [EqualoneUnordered] int[] Bag,
        [property: EqualoneShallow] object[] Row,
        [EqualoneReference] Box Owner,
        [EqualoneComparer(typeof(StringComparer), nameof(StringComparer.OrdinalIgnoreCase))] string Name,
        [EqualoneIgnore] int Views);

    [Equalone]
    private partial class Animal(List<int> legs)
    {
        private readonly List<int> _legs = legs;

        public int Legs => _legs.Count;
    }

    [Equalone]
    private sealed partial class Dog(List<int> legs, string name) : Animal(legs)
    {
        public string Name { get; } = name;
    }

    [Equalone]
    private partial struct Cell<T>
    {
        public T Value { get; init; }
    }

    [Equalone]
    private abstract partial record Shape(int[] Origin);

    [Equalone]
    private sealed partial record Square(int[] Origin, int[] Sides) : Shape(Origin);
}
