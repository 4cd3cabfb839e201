namespace Manual.Tests.Samples.Blazor.Tutorial;

#region tutorial-weather
public static class WeatherService
{
    public static async Task<string> FetchAsync(string city, CancellationToken token)
    {
        await Task.Delay(1000, token);
        return city == "Oslo" ? "snow" : "sun";
    }
}
#endregion
