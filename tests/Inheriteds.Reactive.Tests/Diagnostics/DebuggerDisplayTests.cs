using System.Diagnostics;
using System.Reflection;
using System.Text.RegularExpressions;

namespace Inheriteds.Reactive.Tests.Diagnostics;

// The compiler does not check these expressions, so a renamed member would break them unseen.
public sealed class DebuggerDisplayTests : StoreTest
{
#if NET // Reflection on .NET Framework cannot read a property that returns a reference, as a debugger can.
    [Fact]
    public void A_scope_shows_its_name_and_counts()
    {
        App.Provide(1);
        App.Provide(Bob);
        App.CreateChild().CreateChild();
        Assert.Equal("app: 2 providers, 1 children", Shown(App));
    }
#endif

    [Fact]
    public void A_provider_shows_its_name_and_value()
    {
        var user = App.Provide(Bob);
        user.Update(Older);
        Assert.Equal("User = User { Name = Bob, Age = 22 }", Shown(user));
        Assert.Equal("age = 22", Shown(App.Compute(c => c.Of(user).Age, name: "age")));
    }

    [Fact]
    public void A_provider_that_is_in_no_scope_can_be_shown() => Assert.StartsWith("User = ", Shown(new InheritedProvider<User>(Bob)));

    private static string Shown(object target) => Regex.Replace(
        target.GetType().GetCustomAttribute<DebuggerDisplayAttribute>().Value,
        @"\{([^,}]+)(,nq)?\}",
        match => $"{match.Groups[1].Value.Split('.').Aggregate(target, Read)}");

    private static object Read(object owner, string step) => owner?.GetType()
        .GetProperty(step.TrimEnd('?'), BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
        .GetValue(owner);
}
