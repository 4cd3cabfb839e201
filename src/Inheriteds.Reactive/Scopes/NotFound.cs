namespace Inheriteds.Reactive.Scopes;

/// <summary>Explains a failed lookup, with the remedy that fits what the tree does hold.</summary>
internal static class NotFound
{
    private const int ScopesNamed = 12;

    public static ProviderNotFoundException Explain(InheritedScope from, Slot slot, bool above = false)
    {
        List<InheritedScope> searched = [];
        for (var scope = above ? from.Parent : from; scope is not null; scope = scope.Parent)
        {
            searched.Add(scope);
        }

        var names = searched.Take(ScopesNamed).Select(scope => scope.Name)
            .Concat(searched.Count > ScopesNamed ? [$"{searched.Count - ScopesNamed} more"] : []).Append("the hub");
        var remedy = above
            ? "A provider that depends on its own type gets the one above it: provide that one in an ancestor, or give the two different keys."
            : Remedy(from, slot, searched);
        return new ProviderNotFoundException(
            $"No provider of {slot} is visible from scope \"{from.Name}\" (searched: {string.Join(", ", names)}). {remedy}", slot.Type, slot.Key);
    }

    public static ProviderNotFoundException Gone(InheritedScope from, Slot slot) =>
        new($"The provider of {slot} that scope \"{from.Name}\" saw is gone. Let this exception pass, and the expression waits for the next one.", slot.Type, slot.Key);

    private static string Remedy(InheritedScope from, Slot slot, List<InheritedScope> searched)
    {
        var type = TypeNames.Of(slot.Type);
        if (from.Root.Subtree().Except(searched).FirstOrDefault(scope => scope.RegistrationOf(slot) is not null) is { } other)
        {
            return $"Scope \"{other.Name}\" has one: give it HubEntry = true, or call Bridge<{type}>({other.Name}{(slot.Key is null ? "" : ", key")}).";
        }

        var near = searched.SelectMany(scope => scope.Registrations).FirstOrDefault(found => found.IsStaged && found.Slot.Type.IsAssignableTo(slot.Type));
        var hint = near is null ? "" : $" Scope \"{near.Scope.Name}\" has {near.Slot}, but the type and the key must match exactly.";
        return $"Call Provide<{type}> on this scope or an ancestor first; one in another branch needs HubEntry = true, and one in another root a Bridge.{hint}";
    }
}
