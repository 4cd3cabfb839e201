using System.Reflection;
using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive.Diagnostics;

/// <summary>Tells the library's own code and providers from the application's.</summary>
internal static class Plumbing
{
    private const string Prefix = "Inheriteds.Reactive.";

    // By name, as an application's own assembly may begin with the prefix.
    private static readonly string[] Packages = ["AspNetCore", "Blazor", "Client", "Collections", "DevTools", "Hosting", "Persistence", "Queries", "Redis", "Testing"];

    public static bool Declares(Type type) =>
        type.Namespace?.Split('.')[0] is "System" or "Microsoft" || type.Assembly == typeof(Plumbing).Assembly || PackageOf(type.Assembly) is not null;

    /// <summary>Whether it only carries an expression's result to the Blazor component that shows it.</summary>
    public static bool ServesComponent(InheritedObjectProvider provider) => provider.ExpressionTarget is { } target && PackageOf(target.GetType().Assembly) == "Blazor";

    public static bool IsListener(InheritedObjectProvider provider) => Is(provider, typeof(ListenerProvider<>));

    /// <summary>Whether its value can be put back. An expression or a load follows its sources instead, and a package's cache stands for work under way.</summary>
    public static bool CanTravel(InheritedObjectProvider provider) =>
        provider is { Node.IsDynamic: false, IsRestorable: true }
        && !Is(provider, typeof(AsyncProvider<>))
        && !(provider.GetType() is { IsNotPublic: true } or { IsNestedPrivate: true } && PackageOf(provider.GetType().Assembly) is not null);

    private static bool Is(InheritedObjectProvider provider, Type definition) => provider.GetType() is { IsGenericType: true } type && type.GetGenericTypeDefinition() == definition;

    private static string? PackageOf(Assembly assembly) =>
        assembly.FullName is { } name && name.StartsWith(Prefix, StringComparison.Ordinal) && name[Prefix.Length..].Split(',')[0] is var package && Packages.Contains(package) ? package : null;
}
