using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

/// <summary>
/// Text in the state that Blazor carries to the interactive page, and across a circuit's pause. A circuit gets that state back in
/// one message, and never starts if it is over 32 KB. So what does not fit stays on the server, and the page carries a ticket for it.
/// </summary>
internal static class PageState
{
    private const string OnlyAString = "Only a string is serialized.";

    // Blazor's encoding nearly doubles it, and the app has state of its own to send.
    private const int MostCharsForCircuit = 8 << 10;

    private static readonly ConditionalWeakTable<PersistentComponentState, StrongBox<int>> CharsForCircuit = [];

    /// <summary>The text that was handed over, or null. It is lost if the server no longer has what a ticket stands for.</summary>
    public static string? TakeText(this PersistentComponentState page, string name, out bool isLost)
    {
        var ticket = Take(page, TicketKeyOf(name));
        var text = Take(page, KeyOf(name)) ?? (ticket is null ? null : ParkedText.Take(ticket));
        isLost = ticket is not null && text is null;
        return text;
    }

    public static void PutText(this PersistentComponentState page, string name, string text, bool isForCircuit)
    {
        if (isForCircuit && !Fits(page, text))
        {
            Put(page, TicketKeyOf(name), ParkedText.Park(text));
        }
        else
        {
            Put(page, KeyOf(name), text);
        }
    }

    private static bool Fits(PersistentComponentState page, string text)
    {
        var used = CharsForCircuit.GetOrCreateValue(page);
        var total = used.Value + (text.Length > MostCharsForCircuit ? text.Length : JsonEncodedText.Encode(text).EncodedUtf8Bytes.Length);
        used.Value = total <= MostCharsForCircuit ? total : used.Value;
        return total <= MostCharsForCircuit;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = OnlyAString)]
    private static string? Take(PersistentComponentState page, string key) => page.TryTakeFromJson<string>(key, out var text) ? text : null;

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = OnlyAString)]
    private static void Put(PersistentComponentState page, string key, string text) => page.PersistAsJson(key, text);

    private static string KeyOf(string name) => $"Inheriteds.Reactive:{name}";

    private static string TicketKeyOf(string name) => $"Inheriteds.Reactive.Ticket:{name}";
}
