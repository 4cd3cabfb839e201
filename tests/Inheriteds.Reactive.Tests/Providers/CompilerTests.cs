using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Inheriteds.Reactive.Tests;

/// <summary>What the compiler says of a user's code.</summary>
public class CompilerTests
{
    [Theory]
    [InlineData("async () => await Task.Yield()", "CS0619")]
    [InlineData("async () => { await Task.Yield(); return 1; }", "CS0619")]
    [InlineData("() => throw new System.Exception()", "")]
    [InlineData("() => 1", "")]
    public void Only_an_async_batch_fails_to_compile(string lambda, string errors) => Assert.Equal(errors, string.Concat(Problems($"scope.Batch({lambda});")));

    [Fact]
    public void Providing_in_an_async_method_draws_no_warning() =>
        Assert.Empty(Problems("scope.Derive(c => 1L); await scope.Provide(1).FirstAsync(); scope.Provide(\"\");"));

    [Fact]
    public void Awaiting_a_provider_fails_to_compile() => Assert.Contains("CS0619", Problems("await scope.Provide(1);"));

    private static IEnumerable<string> Problems(string statements)
    {
        var source = $$"""
            using System.Reactive.Linq;
            using System.Threading.Tasks;
            using Inheriteds.Reactive;
            class C { async Task M(InheritedScope scope) { await Task.Yield(); {{statements}} } }
            """;
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path));
        var token = TestContext.Current.CancellationToken;
        var compilation = CSharpCompilation.Create("Probe", [CSharpSyntaxTree.ParseText(source, cancellationToken: token)], references, new(OutputKind.DynamicallyLinkedLibrary));

        // CS1701 only says that Rx was built for an earlier .NET, and the SDK hides it.
        return compilation.GetDiagnostics(token).Where(found => found.Severity >= DiagnosticSeverity.Warning).Select(found => found.Id).Where(id => id != "CS1701");
    }
}
