#region xaml-model
using Inheriteds.Reactive;
#endregion

namespace Manual.Tests.Samples.Xaml;

#region xaml-model
public record User(string Name);

public class ProfileModel(InheritedProvider<User> user)
{
    public BindableValue<string> Name { get; } = user.ToTwoWayBindable(state => state.Name, Rename);

    public BindableValue<string> Greeting { get; } = user.ValueOf(state => $"Hello, {state.Name}").ToBindable();

    public StateCommand Clear { get; } = user.ValueOf(state => state.Name != "").ToCommand(() => user.Set(new User("")));

    private static User Rename(User user, string name) =>
        name.Length <= 20 ? user with { Name = name } : throw new ArgumentException("Use 20 letters at most.");
}
#endregion
