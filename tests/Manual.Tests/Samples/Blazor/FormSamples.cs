using System.ComponentModel.DataAnnotations;
using Bunit;
using Inheriteds.Reactive;
using Microsoft.Extensions.DependencyInjection;

namespace Manual.Tests.Samples.Blazor;

public class FormSamples : BunitContext
{
    [Fact]
    public async Task A_draft_reaches_the_store_on_a_valid_submit()
    {
        using var root = new InheritedScope();
        Services.AddSingleton(root);
        var customer = root.Provide(new Customer("Ada", new Address("Oslo")));
        var form = Render<CustomerForm>();

        await form.FindAll("input")[1].ChangeAsync(new() { Value = "" });
        await form.Find("form").SubmitAsync();
        Assert.Equal(("The City field is required.", "Oslo"), (form.Find(".validation-message").TextContent, customer.Value.Address.City));

        await form.FindAll("input")[1].ChangeAsync(new() { Value = "Rome" });
        await form.Find("form").SubmitAsync();
        Assert.Equal("Rome", customer.Value.Address.City);
    }
}

#region blazor-customer
public record Customer([Required, StringLength(40)] string Name, Address Address);

public record Address([Required] string City);
#endregion
