#region persistence
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Inheriteds.Reactive;
using Inheriteds.Reactive.Persistence;
#endregion

namespace Manual.Tests.Samples.Persistence;

public class PersistenceSamples : SampleTest
{
    [Fact]
    public async Task A_second_run_finds_what_the_first_left()
    {
        #region persistence
        var folder = Directory.CreateTempSubdirectory().FullName;
        await RunApp(); // prints: Ada has 1
        await RunApp(); // prints: Ada has 2

        async Task RunApp()
        {
            await using var app = new InheritedScope();
            var cart = app.Provide(new Cart("Ada", Items: 0));
            cart.Persist("cart", CartJson.Default.Cart, new() { Storage = new FileStorage(folder) });
            await app.WhenReady();

            cart.Update(value => value with { Items = value.Items + 1 });
            Console.WriteLine($"{cart.Value.Owner} has {cart.Value.Items}");
        }
        #endregion

        var stored = File.ReadAllText(Path.Combine(folder, "cart.json"));
        Directory.Delete(folder, recursive: true);
        AssertPrintsAsCommented("persistence");
        AssertShownOn("docs/stored-format.md", stored);
    }

    [Fact]
    public async Task A_migration_renames_a_member()
    {
        var folder = Directory.CreateTempSubdirectory().FullName;
        File.WriteAllText(Path.Combine(folder, "cart.json"), """{"format":1,"schema":1,"value":{"Owner":"Ada","Count":4}}""");
        using var app = new InheritedScope();
        var cart = app.Provide(new Cart("nobody", Items: 0));

        #region persistence-migration
        var kept = cart.Persist("cart", CartJson.Default.Cart, new()
        {
            Storage = new FileStorage(folder),
            Migrations = [old => new JsonObject { ["Owner"] = (string?)old["Owner"], ["Items"] = (int?)old["Count"] }],
        });
        #endregion

        await kept.WhenRestored();
        await kept.DisposeAsync();
        Directory.Delete(folder, recursive: true);
        Assert.Equal(new Cart("Ada", Items: 4), cart.Value);
    }

    [Fact]
    public void A_codec_tells_what_it_would_drop()
    {
        #region persistence-codec
        var codec = new StateCodec<Cart>(initial: new Cart("nobody", Items: 0), CartJson.Default.Cart);
        byte[] bytes = codec.Encode(new Cart("Ada", Items: 2));
        Console.WriteLine(codec.Decode(bytes).Value.Owner); // prints: Ada

        var newer = codec.Decode("""{"format":1,"schema":1,"value":{"Owner":"Ada","Coupon":"TEA"}}"""u8.ToArray());
        Console.WriteLine(newer.DroppedMembers[0]); // prints: value.Coupon
        #endregion

        AssertPrintsAsCommented("persistence-codec");
    }
}

#region persistence
public record Cart(string Owner, int Items);

[JsonSerializable(typeof(Cart))]
public partial class CartJson : JsonSerializerContext;
#endregion
