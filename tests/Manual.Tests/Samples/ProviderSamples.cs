#region providers
using Inheriteds.Reactive;
#endregion

namespace Manual.Tests.Samples.Providers;

public class ProviderSamples : SampleTest
{
    [Fact]
    public void A_selected_value_is_told_only_when_it_changes()
    {
        #region providers
        using var scope = new InheritedScope();
        scope.Provide(new User("Ada", Age: 36));

        scope.ValueOf((User user) => user.Name).Subscribe(Console.WriteLine); // prints: Ada
        scope.Update<User>(user => user with { Age = 37 });                   // the name is the same
        scope.Update<User>(user => user with { Name = "Grace" });             // prints: Grace
        Console.WriteLine(scope.Get<User>().Age);                             // prints: 37
        #endregion

        AssertPrintsAsCommented("providers");
    }

    [Fact]
    public void A_subclass_keeps_its_invariant_and_is_read_only_to_scopes()
    {
        using var scope = new InheritedScope();

        #region providers-subclass
        var volume = scope.Add(new VolumeProvider());
        volume.TurnUp(by: 20);
        Console.WriteLine(scope.Get<Volume>().Level); // prints: 10
        #endregion

        AssertPrintsAsCommented("providers-subclass");
        Assert.EndsWith("VolumeProvider.", Assert.Throws<InvalidOperationException>(() => scope.Update<Volume>(_ => new Volume(1))).Message);
    }
}

#region providers
public record User(string Name, int Age);
#endregion

#region providers-subclass
public record Volume(int Level);

public class VolumeProvider() : InheritedObjectProvider<Volume>(new Volume(5))
{
    public void TurnUp(int by) => UpdateObject(volume => new Volume(volume.Level + by));

    protected override Volume OnChanging(Volume current, Volume proposed) => new(Math.Clamp(proposed.Level, 0, 10));

    protected override string ReadOnlyRemedy => "Call TurnUp on the VolumeProvider.";
}
#endregion
