using System.Reactive;

namespace Inheriteds.Reactive.Testing;

/// <summary>What a diagram's symbols stand for.</summary>
internal sealed class Legend<T>((char Symbol, T Value)[] values)
{
    public T ValueOf(char symbol) =>
        Array.FindIndex(values, entry => entry.Symbol == symbol) is >= 0 and var index ? values[index].Value
        : Literal(symbol) is T literal ? literal
        : throw new ArgumentException($"The diagram's '{symbol}' has no value. Pass one after the diagram, as ('{symbol}', value).", nameof(symbol));

    public Notification<T> NotificationOf(Marble marble) => marble.Symbol switch
    {
        Marble.Completion => Notification.CreateOnCompleted<T>(),
        Marble.Failure => Notification.CreateOnError<T>(new InvalidOperationException("The diagram's # was reached.")),
        _ => Notification.CreateOnNext(ValueOf(marble.Symbol)),
    };

    /// <summary>The symbol to draw for a value: one of the given ones, the value itself if it is one character, or else '?'.</summary>
    public char SymbolOf(T value, IEqualityComparer<T> comparer) =>
        Array.FindIndex(values, entry => comparer.Equals(entry.Value, value)) is >= 0 and var index ? values[index].Symbol
        : $"{value}" is [var own] && char.IsLetterOrDigit(own) && !Array.Exists(values, entry => entry.Symbol == own) ? own
        : '?';

    private static object? Literal(char symbol) =>
        typeof(T) == typeof(char) ? symbol
        : typeof(T) == typeof(string) ? symbol.ToString()
        : !char.IsAsciiDigit(symbol) ? null
        : typeof(T) == typeof(long) ? (object)(long)(symbol - '0')
        : symbol - '0';
}
