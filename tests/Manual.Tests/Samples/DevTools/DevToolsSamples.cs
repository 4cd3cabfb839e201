using Bunit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Internal;

namespace Manual.Tests.Samples.DevTools;

public record Credentials(string Token);

public class DevToolsSamples : BunitContext
{
    private readonly BunitJSModuleInterop _script;

    public DevToolsSamples()
    {
        Services.AddInheriteds();
        _script = JSInterop.SetupModule("./_content/Inheriteds.Reactive.DevTools/devtools.js");
        _script.Setup<bool>("isInstalled").SetResult(false);
    }

    [Fact]
    public void The_one_line_looks_for_the_extension_and_renders_nothing()
    {
        Assert.Empty(Render<Tools>().Markup.Trim());
        _script.VerifyInvoke("isInstalled");
    }

    [Theory]
    [InlineData("Development", 1)]
    [InlineData("Production", 0)]
    public void The_guarded_line_is_for_development_alone(string environment, int looks)
    {
        Services.AddSingleton<IHostEnvironment>(new HostingEnvironment { EnvironmentName = environment });
        Render<GuardedTools>();
        Assert.Equal(looks, _script.Invocations.Count);
    }
}
