using Microsoft.Extensions.DependencyInjection;

namespace Inheriteds.Reactive.AspNetCore;

/// <summary>Finds a missing registration as the app is built, and not at its first request.</summary>
internal static class StoreCheck
{
    public static void Require(IServiceProvider services, [System.Runtime.CompilerServices.CallerMemberName] string caller = "")
    {
        if (services.GetService<IServiceProviderIsService>()?.IsService(typeof(InheritedScope)) == false)
        {
            throw new InvalidOperationException($"{caller} found no store among the services. Call builder.Services.AddInheriteds() first.");
        }
    }
}
