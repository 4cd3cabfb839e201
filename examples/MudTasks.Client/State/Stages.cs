using MudBlazor;
using MudTasks.Client.Api;

namespace MudTasks.Client.State;

/// <summary>How each stage looks.</summary>
public static class Stages
{
    public static string Label(this Stage stage) => stage == Stage.ToDo ? "To do" : stage.ToString();

    public static Color Tint(this Stage stage) => stage switch
    {
        Stage.ToDo => Color.Info,
        Stage.Doing => Color.Warning,
        _ => Color.Success,
    };

    public static string Icon(this Stage stage) => stage switch
    {
        Stage.ToDo => Icons.Material.Rounded.RadioButtonUnchecked,
        Stage.Doing => Icons.Material.Rounded.Timelapse,
        _ => Icons.Material.Rounded.CheckCircle,
    };
}
