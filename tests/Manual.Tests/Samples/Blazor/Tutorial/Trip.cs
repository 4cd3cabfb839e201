#region tutorial-trip
using System.Collections.Immutable;
#endregion

namespace Manual.Tests.Samples.Blazor.Tutorial;

#region tutorial-trip
public record Visit(string City, int Nights);

public record Trip(ImmutableList<Visit> Visits)
{
    public Trip AddNightIn(string city) => Visits.Find(visit => visit.City == city) is { } planned
        ? new(Visits.Replace(planned, planned with { Nights = planned.Nights + 1 }))
        : new(Visits.Add(new Visit(city, Nights: 1)));

    public Trip Without(string city) => new(Visits.RemoveAll(visit => visit.City == city));
}
#endregion
