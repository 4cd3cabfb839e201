namespace Inheriteds.Reactive.Scopes;

internal static class ScopeWalk
{
    /// <summary>The scope and all below it, parents first, without recursion. Null if there are more than <paramref name="limit"/>.</summary>
    public static List<InheritedScope>? Subtree(this InheritedScope top, int limit)
    {
        List<InheritedScope> scopes = [top];
        lock (top.Tree.Sync)
        {
            for (var i = 0; i < scopes.Count; i++)
            {
                var children = scopes[i].Children;
                if (children.Count > limit - scopes.Count)
                {
                    return null;
                }

                scopes.AddRange(children);
            }
        }

        return scopes;
    }

    /// <summary>The scope and all below it, parents first, without recursion.</summary>
    public static List<InheritedScope> Subtree(this InheritedScope top) => top.Subtree(int.MaxValue)!;

    /// <summary>Whether the scope is <paramref name="top"/> or lies below it.</summary>
    public static bool IsWithin(this InheritedScope? scope, InheritedScope top)
    {
        while (scope is not null && scope != top)
        {
            scope = scope.Parent;
        }

        return scope is not null;
    }

    /// <summary>The scopes whose providers this very scope shows through bridges.</summary>
    public static IEnumerable<InheritedScope> BridgedScopes(this InheritedScope scope) =>
        scope.Registrations.OfType<Bridge>().Select(bridge => bridge.Provider.Scope!).Concat(scope.WholeBridge?.Sources ?? []);
}
