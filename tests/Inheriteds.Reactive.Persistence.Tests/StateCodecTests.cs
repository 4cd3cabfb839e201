using System.Text;

namespace Inheriteds.Reactive.Persistence.Tests;

public sealed class StateCodecTests
{
    private readonly StateCodec<Cart> _codec = new(new("nobody", [], 7), CartJson.Default.Cart, new() { Migrations = [value => value], MaxBytes = 100 });

    [Fact]
    public void A_value_goes_to_the_stored_form_and_back()
    {
        var bytes = _codec.Encode(new("Ada", [], 1));
        Assert.Equal("""{"format":1,"schema":2,"value":{"Owner":"Ada","Items":{},"Size":1}}""", Encoding.UTF8.GetString(bytes));
        Assert.Equal("Ada", new StateCodec<Cart>(new("", [], 0), new PersistenceOptions { Migrations = [value => value] }).Decode(bytes).Value.Owner);
    }

    [Fact]
    public void It_tells_what_was_dropped_and_what_is_null()
    {
        var decoded = _codec.Decode("""{"format":1,"schema":1,"value":{"Owner":null,"Colour":"red"}}"""u8.ToArray());
        Assert.Equal((7, "value.Colour"), (decoded.Value.Size, Assert.Single(decoded.DroppedMembers)));
        Assert.StartsWith("value.Owner is null", Assert.Single(decoded.Warnings));
    }

    [Theory]
    [InlineData("""{"format":1,"schema":3,"value":{}}""", true)]
    [InlineData("""{"format":1,"schema":2,"value":[]}""", false)]
    [InlineData("""{"\ud800":1}""", false)]
    [InlineData("// nothing", false)]
    [InlineData("null", false)]
    [InlineData("{} {}", false)]
    public void It_tells_newer_data_from_bad(string text, bool isNewer) =>
        Assert.Equal(isNewer, Assert.Throws<PersistenceException>(() => _codec.Decode(Encoding.UTF8.GetBytes(text))).IsFromNewerVersion);

    [Fact]
    public void It_keeps_the_size_limit() => Assert.Contains("MaxBytes", Assert.Throws<PersistenceException>(() => _codec.Encode(new(new('x', 100), [], 0))).Message);
}
