namespace Inheriteds.Equality.Generator.Checks;

/// <summary>The misuses that stop generation. Each message says what to do.</summary>
internal static class Problems
{
    public static readonly DiagnosticDescriptor NotPartial = Error(1, "Type is not partial", "Declare '{0}' partial, so that [Equalone] can add to it");
    public static readonly DiagnosticDescriptor Unsupported = Error(2, "Unsupported kind of type", "'{0}' is static, file-local or a ref struct; make it an ordinary type, or remove [Equalone]");
    public static readonly DiagnosticDescriptor OwnEquality = Error(3, "Equality is already written", "[Equalone] writes '{0}'; remove yours, or remove the attribute");
    public static readonly DiagnosticDescriptor PlainBase = Error(4, "Base type is not generated", "The state of base type '{0}' would be overlooked; give it [Equalone] too, or write equality by hand");
    public static readonly DiagnosticDescriptor Unreachable = Error(5, "State cannot be compared", "'{0}' is a captured parameter, a pointer or an inline buffer; store it in an ordinary field or property, or mark it [EqualoneIgnore]");
    public static readonly DiagnosticDescriptor BadAttribute = Error(6, "Attribute does not fit the member", "The Equalone attributes on '{0}' do not fit: {1}");
    public static readonly DiagnosticDescriptor NoEffect = Error(7, "Attribute has no effect", "The Equalone attribute on '{0}' has no effect; put it on a stored instance field or property of an [Equalone] type");

    public static void Add(this List<Diagnostic> problems, DiagnosticDescriptor problem, ISymbol at, params object[] arguments) =>
        problems.Add(Diagnostic.Create(problem, at.Locations.FirstOrDefault(), arguments));

    private static DiagnosticDescriptor Error(int number, string title, string message) =>
        new($"EQ{number:000}", title, message, "Equalone", DiagnosticSeverity.Error, isEnabledByDefault: true);
}
