using Inheriteds.Reactive.Changes;

namespace Inheriteds.Reactive.Diagnostics;

/// <summary>Who made a change in a root, and under what name.</summary>
internal sealed record Origin(string? Caller, ChangeName? Name, Store Written)
{
    /// <summary>On the writer's thread.</summary>
    public static Origin Here(Store written) => new(Callers.Find(), ChangeName.Current, written);

    /// <summary>A name may hold a user's data, so one user's root does not learn what another called an app-wide write.</summary>
    public string? NameFor(Store reader) => Name is { } name && (reader == Written || name.Giver == reader || name.Giver == Written) ? name.Text : null;
}
