using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Text in the state that Blazor carries to the interactive page, and across a circuit's pause.</summary>
internal static class PageState
{
    private const string OnlyAString = "Only a string is serialized.";

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = OnlyAString)]
    public static string? TakeText(this PersistentComponentState page, string name) => page.TryTakeFromJson<string>(KeyOf(name), out var text) ? text : null;

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = OnlyAString)]
    public static void PutText(this PersistentComponentState page, string name, string text) => page.PersistAsJson(KeyOf(name), text);

    private static string KeyOf(string name) => $"Inheriteds.Reactive:{name}";
}
