using System.Reactive.Linq;
using Avalonia.Headless.XUnit;

namespace Inheriteds.Reactive.Xaml.Tests;

public class RecoveryTests : ControlTest
{
    private static readonly Login Admin = new(new User("admin", IsAdmin: true));
    private static readonly Login Guest = new(new User("guest", IsAdmin: false));
    private static readonly Login Nobody = new(User: null);

    public static TheoryData<string> Streams => ["provider", "lookup", "chain", "watch", "maybe"];

    public static TheoryData<string> Expressions => ["compute", "observe", "family", "held back", "selected", "derived", "maybe derived", "bridged"];

    [AvaloniaTheory]
    [InlineData("compute")]
    [InlineData("observe")]
    public void A_button_is_disabled_once_the_provider_that_its_expression_looks_up_is_disposed(string expression)
    {
        var login = App.Provide(Admin);
        Func<DependencyContext, bool> isAdmin = context => context.Of<Login>().User.IsAdmin;
        var button = ButtonFor((expression == "compute" ? App.Compute(isAdmin) : App.Observe(isAdmin)).ToCommand(() => { }));
        login.Dispose();
        Assert.False(button.IsEffectivelyEnabled);
    }

    [AvaloniaTheory]
    [MemberData(nameof(Streams))]
    [MemberData(nameof(Expressions))]
    public void A_label_shows_the_next_user_after_a_logout(string stream)
    {
        var login = App.Provide(Admin);
        var label = Label(Select(stream, login, state => state.User.Name).ToBindable());
        login.Set(Nobody);
        Assert.IsType<NullReferenceException>(TakeError());
        login.Set(Guest);
        Assert.Equal("guest", label.Text);
    }

    [AvaloniaTheory]
    [MemberData(nameof(Streams))]
    public void A_button_is_disabled_while_its_source_has_failed_and_once_its_provider_is_disposed(string stream)
    {
        var login = App.Provide(Admin);
        var button = ButtonFor(Select(stream, login, state => state.User.IsAdmin).ToCommand(() => { }));
        Assert.True(button.IsEffectivelyEnabled);

        login.Set(Nobody);
        Assert.IsType<NullReferenceException>(TakeError());
        Assert.False(button.IsEffectivelyEnabled);
        login.Set(Admin);
        Assert.True(button.IsEffectivelyEnabled);

        login.Dispose();
        Assert.False(button.IsEffectivelyEnabled);
    }

    [AvaloniaTheory]
    [MemberData(nameof(Expressions))]
    public void A_button_is_disabled_while_its_expression_has_failed_even_if_it_is_made_meanwhile(string expression)
    {
        var login = App.Provide(Admin);
        var isAdmin = Select(expression, login, state => state.User.IsAdmin);
        var early = ButtonFor(isAdmin.ToCommand(() => { }));
        Assert.True(early.IsEffectivelyEnabled);

        login.Set(Nobody);
        Assert.IsType<NullReferenceException>(TakeError());
        var late = ButtonFor(isAdmin.ToCommand(() => { }));
        Assert.Equal((false, false), (early.IsEffectivelyEnabled, late.IsEffectivelyEnabled));
        login.Set(Admin);
        Assert.Equal((true, true), (early.IsEffectivelyEnabled, late.IsEffectivelyEnabled));

        App.Dispose();
        Assert.Equal((false, false), (early.IsEffectivelyEnabled, late.IsEffectivelyEnabled));
    }

    [AvaloniaFact]
    public void A_button_on_a_lookup_is_enabled_again_by_the_next_provider()
    {
        var login = App.Provide(Admin);
        var button = ButtonFor(App.ValueOf((Login state) => state.User.IsAdmin).ToCommand(() => { }));
        login.Dispose();
        App.Provide(Admin);
        Assert.True(button.IsEffectivelyEnabled);
    }

    [AvaloniaFact]
    public void A_box_can_be_edited_again_after_a_logout()
    {
        var login = App.Provide(Admin);
        var box = Box(login.ToTwoWayBindable(state => state.User.Name, (state, name) => new Login(state.User with { Name = name })));
        login.Set(Nobody);
        Assert.IsType<NullReferenceException>(TakeError());
        login.Set(Guest);
        box.Text += "!";
        Assert.Equal("guest!", login.Value.User.Name);
    }

    [AvaloniaFact]
    public void A_button_on_a_constant_stays_enabled() => Assert.True(ButtonFor(Observable.Return(true).ToCommand(() => { })).IsEffectivelyEnabled);

    private IObservable<T> Select<T>(string stream, InheritedProvider<Login> login, Func<Login, T> selector) => stream switch
    {
        "provider" => login.ValueOf(selector),
        "lookup" => App.ValueOf(selector),
        "chain" => login.ValueOf(selector).ValueOf(value => value),
        "watch" => login.Watch(selector).ValueOf(selector),
        "maybe" => App.MaybeValueOf(selector, default(T)),
        "compute" => App.Compute(context => selector(context.Of(login))),
        "observe" => App.Observe(context => selector(context.Of(login))),
        "family" => App.ProvideFamily((DependencyContext context, int _) => selector(context.Of(login))).Observe(1),
        "held back" when Select("compute", login, selector) is var failing => App.Observe(context => context.Of(failing)),
        "selected" => Select("compute", login, selector).ValueOf(value => value),
        "derived" => Derive(login, selector).Scope.Of<T>(),
        "maybe derived" => Derive(login, selector).Scope.MaybeValueOf((T value) => value, default(T)),
        "bridged" => Bridged(Derive(login, selector)),
        _ => throw new ArgumentOutOfRangeException(nameof(stream)),
    };

    private InheritedDataProvider<T> Derive<T>(InheritedProvider<Login> login, Func<Login, T> selector) => App.Derive(context => selector(context.Of(login)));

    private IObservable<T> Bridged<T>(InheritedDataProvider<T> provider)
    {
        var other = App.CreateChild();
        other.Bridge(provider);
        return other.Of<T>();
    }

    private sealed record User(string Name, bool IsAdmin);

    private sealed record Login(User User);
}
