using System.Security.Cryptography;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Large texts that wait in this process for their circuit. Some circuits never come, so the oldest make room for the new.</summary>
internal static class ParkedText
{
    private const long MostChars = 32 << 20;

    private static readonly LinkedList<(string Ticket, string Text)> OldestFirst = [];
    private static readonly Dictionary<string, LinkedListNode<(string Ticket, string Text)>> ByTicket = [];
    private static long _chars;

    public static string Park(string text)
    {
        var ticket = RandomNumberGenerator.GetHexString(32);
        lock (ByTicket)
        {
            while (_chars + text.Length > MostChars && OldestFirst.First is { } oldest)
            {
                Take(oldest.Value.Ticket);
            }

            ByTicket[ticket] = OldestFirst.AddLast((ticket, text));
            _chars += text.Length;
        }

        return ticket;
    }

    public static string? Take(string ticket)
    {
        lock (ByTicket)
        {
            if (!ByTicket.Remove(ticket, out var parked))
            {
                return null;
            }

            OldestFirst.Remove(parked);
            _chars -= parked.Value.Text.Length;
            return parked.Value.Text;
        }
    }
}
