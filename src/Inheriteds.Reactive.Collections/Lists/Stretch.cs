namespace Inheriteds.Reactive.Collections.Lists;

/// <summary>A run of neighbouring rows, and the run that takes its place. The two start at different indexes if an earlier stretch grew or shrank.</summary>
internal readonly record struct Stretch<TItem, TKey>(int OldStart, ArraySegment<Row<TItem, TKey>> Before, int NewStart, ArraySegment<Row<TItem, TKey>> After);
