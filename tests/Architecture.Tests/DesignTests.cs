using System.Xml.Linq;
using Architecture.Tests.Reading;

namespace Architecture.Tests;

/// <summary>Shows on the types in Fixture that each check can fail.</summary>
public class DesignTests
{
    private static readonly string Assembly = typeof(DesignTests).Assembly.Location;

    [Fact]
    public void Every_way_to_point_up_is_found() => Assert.Equal(
        [
            "Low/InAsyncMethod uses High/Tool", "Low/InAttribute uses High/MarkAttribute", "Low/InBody uses High/Tool", "Low/InCatch uses High/ToolException",
            "Low/InConstraint`1 uses High/IContract", "Low/InField uses High/Level", "Low/InInterfaces uses High/IContract", "Low/InIterator uses High/Tool",
            "Low/InLambda uses High/Tool", "Low/InSignature uses High/Callback", "Low/InTypeArgument uses High/IContract",
        ],
        Faults("Low", "High").Select(fault => fault.Split(',')[0]));

    [Fact]
    public void Arrows_that_point_down_pass() => Assert.Empty(Faults("High", "Low"));

    [Fact]
    public void A_folder_that_is_not_listed_is_found() => Assert.Equal(["The folder High is not among the Layers."], Faults("Low"));

    [Fact]
    public void A_project_wide_using_of_something_internal_is_found()
    {
        var usings = Project.WideUsingsIn(
            [XDocument.Parse("""<Project><Using Include="System.Linq;Architecture.Tests.Fixture" /><Using Include="Architecture.Tests" /></Project>""")],
            ["global using Architecture.Tests.Reading;\nglobal using static Architecture.Tests.Design;", "using Architecture.Tests.Reading.Uses;"]);
        Assert.Equal(["Architecture.Tests.Fixture", "Architecture.Tests.Reading", "Architecture.Tests.Design"], Design.Internal(Assembly, usings));
    }

    private static List<string> Faults(params string[] layers) => Design.Faults(Assembly, layers, ["/Architecture.Tests/Fixture/"]);
}
