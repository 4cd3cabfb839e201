namespace Inheriteds.Reactive.Analyzers.Tests;

public class EditTests
{
    [Theory]
    [InlineData("cart.Update(c => { c.Items.Add(\"x\"); return c with { Items = [.. c.Items] }; });")]
    [InlineData("scope.Update<Cart>(c => { var items = c.Items; items?.Clear(); return new Cart(items, []); });")]
    [InlineData("cart.TryUpdate(c => { c.Items[0] = \"x\"; return c; });")]
    [InlineData("cart.Update(c => { c.Counts[0]++; return c; });")]
    [InlineData("cart.Update(c => { Array.Sort(c.Counts); return c; });")]
    [InlineData("cart.Update(c => { c.Users.First().Age += 1; return c; });")]
    [InlineData("cart.Update(c => { foreach (var each in c.Users.Where(u => u.Age > 1).ToList()) { each.Name = \"\"; } return c; });")]
    [InlineData("cart.Update(c => { var next = c with { Users = [] }; next.Items.Add(\"x\"); return next; });")]
    [InlineData("user.ToTwoWayBindable(u => u.Name, (u, name) => { u.Name = name; return u; });")]
    [InlineData("ProviderDependency.On((Cart c, int n) => { c.Items.RemoveAt(n); return c; });")]
    [InlineData("var u = user.Value; u.Name = \"x\"; user.Set(u);")]
    public async Task Editing_the_state_that_is_being_replaced_is_a_warning(string code) =>
        Assert.Equal("IR001!", await Probe.Raised(code));

    [Theory]
    [InlineData("cart.Value.Items.Add(\"x\");")]
    [InlineData("scope.Get<User>().Name = \"x\";")]
    [InlineData("var u = scope.Find<User>(); u.Age++;")]
    [InlineData("scope.Compute(c => { c.Of(cart).Items.Sort(); return 1; });")]
    [InlineData("var u = new User(); scope.Provide(u); u.Name = \"x\";")]
    [InlineData("List<string> items = []; cart.Set(new Cart(items, [])); items.Add(\"x\");")]
    public async Task Editing_what_the_store_holds_is_a_suggestion(string code) =>
        Assert.Equal("IR002", await Probe.Raised(code));

    [Theory]
    [InlineData("scope.Provide(new User());", "class Editor { void Rename(User u) => u.Name = \"x\"; }", "IR003")]
    [InlineData("scope.Provide(new Cart([], []));", "class Editor { void Rename(User u) => u.Name = \"x\"; }", "IR003")]
    [InlineData("scope.ProvideCollection((User u) => u.Name);", "class Editor { void Age(User u) => u.Age++; }", "IR003")]
    [InlineData("scope.Add(new InheritedProvider<Bag>(new Bag()));", "class Bag { public List<int> Items { get; } = []; void Put() => Items.Add(1); }", "IR003")]
    [InlineData("scope.Provide(new Bag());", "class Bag { public List<int> Items { get; } = []; public Bag() => Items.Add(1); }", "")]
    [InlineData("scope.Provide(new Bag());", "class Bag { private int? _hash; int Hash() => _hash ??= 1; }", "")]
    [InlineData("scope.Provide(new User());", "class Maker { User Make() { var u = new User(); u.Name = \"x\"; return u; } }", "")]
    [InlineData("scope.Provide(new Point());", "class Editor { void Rename(User u) => u.Name = \"x\"; }", "")]
    public async Task Providing_a_type_that_is_edited_elsewhere_is_a_suggestion(string code, string types, string raised) =>
        Assert.Equal(raised, await Probe.Raised(code, types));

    [Theory]
    [InlineData("cart.Update(c => c with { Items = [.. c.Items, \"x\"], Users = c.Users.Add(new User { Name = \"x\" }) });")]
    [InlineData("cart.Update(c => { var items = c.Items.ToList(); items.Add(\"x\"); return c with { Items = items }; });")]
    [InlineData("cart.Update(c => { var items = c.Items; items = [.. items]; items.Add(\"x\"); return c with { Items = items }; });")]
    [InlineData("cart.Update(c => { c = c with { Items = [.. c.Items] }; c.Items.Add(\"x\"); return c; });")]
    [InlineData("cart.Update(c => { var next = c with { Items = [.. c.Items] }; next.Items.Add(\"x\"); return next; });")]
    [InlineData("cart.Update(c => { var users = c.Users.ToBuilder(); users.Clear(); return c with { Users = users.ToImmutable() }; });")]
    [InlineData("cart.Update(c => { var items = c.Copy; items.Add(\"x\"); return c with { Items = items }; });")]
    [InlineData("cart.Update(c => { c.Log.Add(\"x\"); c.Live.Add(1); return c; });")]
    [InlineData("List<int> seen = []; a.Update(n => { seen.Add(n); return n; });")]
    [InlineData("scope.Update<Point>(p => { p.X++; return p; });")]
    [InlineData("var u = new User(); u.Name = \"x\"; scope.Provide(u);")]
    [InlineData("scope.Provide(new Cart([], []));")]
    [InlineData("a.ToTwoWayBindable().Value = 1;")]
    [InlineData("Func<Cart, Cart> update = c => { c.Items.Clear(); return c; };")]
    public async Task A_near_miss_is_quiet(string code) =>
        Assert.Empty(await Probe.Raised(code));

    [Fact]
    public async Task An_edit_is_found_in_a_view_model_that_raises_events_of_its_own() => Assert.Equal("IR002", await Probe.Raised("", """
        class Model(InheritedProvider<Cart> cart) : ObservableCollection<int>
        {
            private readonly InheritedProvider<Cart> _cart = cart;

            void Empty() => _cart.Value.Items.Clear();
        }
        """));

    [Fact]
    public async Task The_message_shows_how_to_copy() =>
        Assert.EndsWith("'state with { Items = [.. state.Items, item] }'.", await Probe.Message("cart.Update(c => { c.Items.Clear(); return c; });"));
}
