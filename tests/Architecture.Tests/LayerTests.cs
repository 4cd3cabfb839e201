using Architecture.Tests.Reading;

namespace Architecture.Tests;

public class LayerTests
{
    public static TheoryData<string> Projects => [.. Project.Names];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_folder_is_listed_and_uses_only_those_below_it(string name)
    {
        var project = new Project(name);
        var faults = Design.Faults(project.Assembly, project.Layers, [.. Project.Names.Select(each => $"/src/{each}/")]);
        Assert.True(faults.Count == 0, string.Join(Environment.NewLine, faults));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_internal_namespace_is_opened_for_a_whole_project(string name)
    {
        var project = new Project(name);
        Assert.Empty(Design.Internal(project.Assembly, project.WideUsings));
    }
}
