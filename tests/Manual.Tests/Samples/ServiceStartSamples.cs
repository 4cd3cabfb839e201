#region services-requests
using Inheriteds.Reactive;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
#endregion

namespace Manual.Tests.Samples.Services.Requests;

public class ServiceStartSamples : SampleTest
{
    [Fact(Timeout = 60_000)]
    public async Task A_request_waits_for_its_steps()
    {
        #region services-requests
        var builder = WebApplication.CreateBuilder(["--urls=http://127.0.0.1:0", "--Logging:LogLevel:Default=Warning"]);
        builder.Services.AddInheriteds(store => store.Session(async (user, _) =>
        {
            await Task.Delay(10); // Stands for a query.
            user.Provide(new Profile("Ada"));
        }));

        await using var web = builder.Build();
        web.UseInheriteds();
        web.MapGet("/", (InheritedScope scope) => $"Hello, {scope.Get<Profile>().Name}");
        await web.StartAsync();

        using var http = new HttpClient(new HttpClientHandler { UseProxy = false });
        Console.WriteLine(await http.GetStringAsync(web.Urls.Single())); // prints: Hello, Ada
        #endregion

        AssertPrintsAsCommented("services-requests");
    }
}

#region services-requests
public record Profile(string Name);
#endregion
