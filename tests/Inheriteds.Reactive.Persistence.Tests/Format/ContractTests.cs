using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence.Tests.Format;

public sealed partial class ContractTests : PersistenceTest
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_computed_member_is_not_written_and_one_that_a_constructor_takes_is(bool isGenerated)
    {
        var loaded = await Restart(new Marks([1], "a"), new Marks([], "b"), isGenerated ? ContractJson.Default.Marks : null);
        Assert.Equal(("b", Enveloped("""{"All":[],"who":"b"}""")), (loaded.Pupil, LastStored));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_contract_is_used_as_given(bool isGenerated)
    {
        var options = new JsonSerializerOptions { TypeInfoResolver = isGenerated ? ContractJson.Default : new DefaultJsonTypeInfoResolver() };
        var contract = (JsonTypeInfo<Account>)options.GetTypeInfo(typeof(Account));
        contract.Properties.Remove(contract.Properties.Single(property => property.Name == "Password"));
        contract.Properties.Remove(contract.Properties.Single(property => property.Name == "Token"));
        contract.Properties.Single(property => property.Name == "Name").Name = "login";
        var loaded = await Restart(new Account("", ""), new Account("Ada", "secret") { Token = "secret" }, contract);
        Assert.Equal(("Ada", Enveloped("""{"login":"Ada"}""")), (loaded.Name, LastStored));
    }

    [Fact]
    public async Task A_contract_that_preserves_references_still_does()
    {
        var options = new JsonSerializerOptions { TypeInfoResolver = new DefaultJsonTypeInfoResolver(), ReferenceHandler = ReferenceHandler.Preserve };
        var one = new Account("Ada", "x") { Token = "t" };
        var loaded = await Restart([], new() { ["a"] = one, ["b"] = one }, (JsonTypeInfo<Dictionary<string, Account>>)options.GetTypeInfo(typeof(Dictionary<string, Account>)));
        Assert.Same(loaded["a"], loaded["b"]);
    }

    [Fact]
    public async Task A_member_that_is_filled_in_place_still_is()
    {
        var saved = new Team { Members = { ["A"] = new("Ada", "x") { Token = "t" } } };
        Assert.Equal("Ada", (await Restart(new Team(), saved)).Members["a"].Name);
    }

    [Fact]
    public async Task State_that_only_looks_computed_is_reported()
    {
        await Run(new Money(0), _ => new Money(5));
        Assert.Contains("value.Amount is not read back", Assert.Single(Errors));
    }

    [Fact]
    public void An_initial_value_that_cannot_be_stored_is_refused_with_its_member()
    {
        var refusal = Assert.Throws<PersistenceException>(() => App.Provide(new Job(() => { })).Persist("cart", new() { Storage = Files }));
        Assert.Contains("value.Work cannot be written", refusal.Message);
    }

    [Fact]
    public async Task One_that_shows_later_is_reported_once_and_not_retried()
    {
        var job = App.Provide(new Job(null));
        var kept = job.Persist("cart", new() { Storage = Files, TimeProvider = Clock });
        await Soon(kept.WhenRestored());
        job.Set(new(() => { }));
        Clock.Advance(TimeSpan.FromSeconds(1));
        await Assert.ThrowsAsync<PersistenceException>(kept.FlushAsync);
        await Assert.ThrowsAsync<PersistenceException>(kept.FlushAsync);
        Assert.True(SpinWait.SpinUntil(() => !Errors.IsEmpty, TimeSpan.FromSeconds(60)));
        Assert.Contains("value.Work", Assert.Single(Errors));
        Assert.Null(Clock.DueIn);
    }

    [Fact]
    public async Task A_flush_with_nothing_new_does_no_work()
    {
        var watched = App.Provide(new Watched());
        var kept = watched.Persist("cart", new() { Storage = Storage, TimeProvider = Clock });
        await Soon(kept.WhenRestored());
        watched.Set(new() { Number = 1 });
        await kept.FlushAsync();
        var writes = watched.Value.Writes;
        Storage.BeforeOpen = Storage.BeforeWrite = () => throw new IOException("touched");
        await kept.FlushAsync();
        await kept.DisposeAsync();
        Assert.Equal(writes, watched.Value.Writes);
    }

    internal sealed class Marks(ImmutableList<int> all, string pupil)
    {
        public ImmutableList<int> All => all;

        [JsonPropertyName("who")]
        public string Pupil => pupil;

        public double Mean => All.Average();
    }

    internal sealed record Account(string Name, string Password)
    {
        public string Token { get; init; }
    }

    private sealed class Team
    {
        [JsonObjectCreationHandling(JsonObjectCreationHandling.Populate)]
        public Dictionary<string, Account> Members { get; } = new(StringComparer.OrdinalIgnoreCase);
    }

    private readonly struct Money(decimal amount)
    {
        public decimal Amount => amount;
    }

    private sealed record Job(Action? Work);

    private sealed class Watched : IJsonOnSerializing
    {
        public int Number { get; init; }

        [JsonIgnore]
        public int Writes { get; private set; }

        public void OnSerializing() => Writes++;
    }

    [JsonSerializable(typeof(Marks))]
    [JsonSerializable(typeof(Account))]
    private sealed partial class ContractJson : JsonSerializerContext;
}
