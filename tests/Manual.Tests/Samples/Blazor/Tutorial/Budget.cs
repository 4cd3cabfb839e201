#region tutorial-budget
using Inheriteds.Reactive;
#endregion

namespace Manual.Tests.Samples.Blazor.Tutorial;

#region tutorial-budget
public record Budget(int Left)
{
    public static Budget From(DependencyContext context) =>
        new(500 - (100 * context.Of<Trip>().Visits.Sum(visit => visit.Nights)));
}
#endregion
