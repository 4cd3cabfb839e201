using Inheriteds.Reactive.Errors;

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
        new($"The provider of {slot} that scope \"{from.Name}\" saw is gone. Let this exception pass, and the expression runs again when the next one comes.", slot.Type, slot.Key);

    private static string Remedy(InheritedScope from, Slot slot, List<InheritedScope> searched)
    {
        var type = TypeNames.Of(slot.Type);
        if (from.Root.Subtree().Except(searched).FirstOrDefault(scope => scope.RegistrationOf(slot) is not null) is { } other)
        {
            return $"Scope \"{other.Name}\" has one: give it HubEntry = true, or call Bridge<{type}>({other.Name}{(slot.Key is null ? "" : ", key")}).";
        }

        var inView = searched.SelectMany(scope => scope.Registrations).Concat(searched.SelectMany(scope => scope.WholeBridge?.Shown ?? []))
            .Concat(from.Hub.Registrations).Where(found => found.IsStaged).ToList();
        if (inView.Find(found => IsLoaded(found.Slot, slot)) is { } loaded)
        {
            return $"Scope \"{loaded.Scope.Name}\" loads one: ask for {TypeNames.Of(loaded.Slot.Type)}.";
        }

        if ((inView.Find(found => found.Slot.Type == slot.Type) ?? inView.Find(found => found.Slot.Type.IsAssignableTo(slot.Type))) is { } near)
        {
            var keyTypes = near.Slot.ToString() == slot.ToString() && near.Slot.Key is { } key && slot.Key is { } asked
                ? $" with a key of type {TypeNames.Of(key.GetType())}, not {TypeNames.Of(asked.GetType())}"
                : "";
            return $"Scope \"{near.Scope.Name}\" has {near.Slot}{keyTypes}: the type and the key must match exactly. Ask for that one, or call Provide<{type}> first.";
        }

        return $"Call Provide<{type}> or Derive on this scope or an ancestor first; a value from Compute is reached by its handle alone. " +
            "One in another branch needs HubEntry = true, and one in another root a Bridge.";
    }

    private static bool IsLoaded(Slot found, Slot asked) =>
        found.Type.GenericTypeArguments is [var type] && type == asked.Type && found.Type.GetGenericTypeDefinition() == typeof(AsyncValue<>);
}
