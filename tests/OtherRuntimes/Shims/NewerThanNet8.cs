using System.Text.Json;

namespace Inheriteds;

/// <summary>What the tests use of .NET 9 and 10, and Polyfill lacks.</summary>
internal static class NewerThanNet8
{
    extension(JsonElement)
    {
        public static JsonElement Parse(string json) => JsonDocument.Parse(json).RootElement;
    }

    extension(Enumerable)
    {
        public static IEnumerable<T> InfiniteSequence<T>(T start, T step)
            where T : IConvertible
        {
            for (var next = start.ToInt64(null); ; next += step.ToInt64(null))
            {
                yield return (T)((IConvertible)next).ToType(typeof(T), null);
            }
        }
    }

    public static IEnumerable<T> Shuffle<T>(this IEnumerable<T> items) => items.OrderBy(_ => Guid.NewGuid());
}
