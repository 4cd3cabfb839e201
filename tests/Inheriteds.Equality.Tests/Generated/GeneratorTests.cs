using System.Reflection;
using Inheriteds.Equality.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Inheriteds.Equality.Tests;

public class GeneratorTests
{
    private static readonly MetadataReference[] References =
        [.. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path))];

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
    [InlineData("class C { static System.StringComparer It => null; } [Equalone] partial record A([EqualoneComparer(typeof(C), \"It\")] string X);", "EQ006")]
    [InlineData("record A([EqualoneIgnore] int X);", "EQ007")]
    [InlineData("[Equalone] partial record A { [EqualoneIgnore] public int X => 1; }", "EQ007")]
    [InlineData("abstract record B; [Equalone] partial record A(int @class, dynamic D, (int A, int B)[] T) : B;", "")]
    [InlineData("interface I { int X { get; } } [Equalone] readonly partial record struct A : I { int I.X { get; } }", "")]
    [InlineData("[Equalone] partial class A : System.Exception { }", "EQ004")]
    [InlineData("[Equalone] partial class A { [System.Obsolete(\"\", true)] public int X { get; set; } [System.Obsolete(DiagnosticId = \"OLD1\")] public int Y = 1; }", "")]
    [InlineData("[Equalone] partial record A { [System.Diagnostics.CodeAnalysis.Experimental(\"NEW1\")] public int[] X { get; init; } } [Equalone] partial record B : A;", "")]
    [InlineData("[System.Diagnostics.CodeAnalysis.Experimental(\"NEW1\")] [Equalone] partial class A { public A[] X = []; }", "")]
    [InlineData("[System.Obsolete(\"\", true)] class C : System.Collections.Generic.List<int> { } [Equalone] partial class A { [System.Obsolete] public C X = null; }", "")]
    public void Misuse_is_a_diagnostic_and_the_rest_compiles(string source, string expected)
    {
        var token = TestContext.Current.CancellationToken;
        CSharpGeneratorDriver.Create(new EqualoneGenerator()).RunGeneratorsAndUpdateCompilation(Compile(source), out var output, out var problems, token);
        Assert.Equal(expected, string.Concat(problems.Concat(output.GetDiagnostics(token)).Where(found => found.Severity >= DiagnosticSeverity.Warning).Select(found => found.Id)));
    }

    [Fact]
    public void The_generated_code_is_CSharp_9()
    {
        const string Source = """
            namespace Shop.Orders
            {
                [Equalone] partial record Line([EqualoneUnordered] int[] Tags, [EqualoneReference] object Owner);
                [Equalone] sealed partial record Gift(int[] Tags, object Owner) : Line(Tags, Owner);
                partial record Outer<T> { [Equalone] partial struct Cell { public T Value { get; set; } } }
                [Equalone] partial class Cart { [EqualoneComparer(typeof(System.StringComparer), "Ordinal")] public string Name = ""; }
            }
            """;
        var (token, nine) = (TestContext.Current.CancellationToken, new CSharpParseOptions(LanguageVersion.CSharp9));
        CSharpGeneratorDriver.Create([new EqualoneGenerator().AsSourceGenerator()], parseOptions: nine).RunGeneratorsAndUpdateCompilation(Compile(Source, nine), out var output, out var problems, token);
        Assert.Equal(5, output.SyntaxTrees.Count());
        Assert.DoesNotContain(problems.Concat(output.GetDiagnostics(token)), found => found.Severity >= DiagnosticSeverity.Warning);
    }

    [Fact]
    public void An_edit_that_leaves_the_members_alone_generates_nothing_anew()
    {
        var token = TestContext.Current.CancellationToken;
        var tracking = new GeneratorDriverOptions(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true);
        var driver = CSharpGeneratorDriver.Create([new EqualoneGenerator().AsSourceGenerator()], driverOptions: tracking)
            .RunGenerators(Compile("[Equalone] partial record A(int X);"), token)
            .RunGenerators(Compile("[Equalone] partial record A(int X) { public int Twice => 2 * X; }"), token);
        var outputs = driver.GetRunResult().Results[0].TrackedOutputSteps.SelectMany(steps => steps.Value).SelectMany(step => step.Outputs);
        Assert.Equal(IncrementalStepRunReason.Cached, Assert.Single(outputs).Reason);
    }

    [Fact]
    public void A_marked_type_that_the_generator_never_saw_gets_a_clear_error()
    {
        using var image = new MemoryStream();
        Assert.True(Compile("[Equalone] partial record Tags;").Emit(image, cancellationToken: TestContext.Current.CancellationToken).Success);
        var assembly = Assembly.Load(image.ToArray());
        var error = Assert.Throws<InvalidOperationException>(() => Strictly(assembly.CreateInstance("Tags"), assembly.CreateInstance("Tags")));
        Assert.StartsWith("Tags is marked [Equalone], but the generator did not run on Probe", error.Message);
    }

    private static CSharpCompilation Compile(string source, CSharpParseOptions options = null) =>
        CSharpCompilation.Create("Probe", [CSharpSyntaxTree.ParseText("using Inheriteds.Equality; " + source, options)], References, new(OutputKind.DynamicallyLinkedLibrary));
}
