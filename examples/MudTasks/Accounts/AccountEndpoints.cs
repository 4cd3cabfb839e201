using System.Security.Claims;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Mvc;

namespace MudTasks.Accounts;

/// <summary>Signs in whoever gives a name. A real app checks a password here.</summary>
internal static class AccountEndpoints
{
    public static void MapAccounts(this WebApplication app)
    {
        app.MapPost("/signin", ([FromForm] string name) => name.Trim() is { Length: > 0 and <= 30 } trimmed
            ? Results.SignIn(new(new ClaimsIdentity([new(ClaimTypes.Name, trimmed)], CookieAuthenticationDefaults.AuthenticationScheme)), new() { RedirectUri = "/" })
            : Results.LocalRedirect("/login"));

        // Taking the form has the request checked against forgery.
        app.MapPost("/logout", (IFormCollection _) => Results.SignOut(new() { RedirectUri = "/login" }));
    }
}
