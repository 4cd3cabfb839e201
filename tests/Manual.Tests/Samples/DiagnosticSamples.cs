#region diagnostics
using Inheriteds.Reactive;
#endregion

namespace Manual.Tests.Samples.Diagnostics;

public class DiagnosticSamples : SampleTest
{
    private const string Page = "docs/diagnostics.md";

    [Fact]
    public void A_snapshot_shows_the_tree_and_a_trace_shows_the_change()
    {
        #region diagnostics
        using var app = new InheritedScope(new() { Name = "app" });
        app.Provide(new User("Bob", Age: 21), new() { HubEntry = true });
        app.CreateChild("page").Derive(context => context.Of<User>().Age, new() { Name = "age" });

        Console.WriteLine(app.Inspect().ToText());
        #endregion

        AssertShownOn(Page, Console.ToString());
        Console.GetStringBuilder().Clear();
        using var log = app.KeepTrace();

        #region diagnostics-trace
        using var tracing = app.Trace().Subscribe(Console.WriteLine);
        app.Update<User>(user => user with { Age = 22 });
        #endregion

        var caller = Assert.Single(log.Changes).Caller!;
        Assert.StartsWith(nameof(DiagnosticSamples), caller);
        AssertShownOn(Page, Console.ToString().Replace(caller, "Profile.Birthday (Profile.cs:12)"));
    }
}

#region diagnostics
public record User(string Name, int Age);
#endregion
