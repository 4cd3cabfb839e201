namespace Inheriteds.Reactive.Guarantees.Tests;

internal enum Move { CreateScope, Provide, Bridge, Mirror, Track, Follow, Await, Knot, Load, Answer, Subscribe, Write, Batch, Throw, Dispose, Transact, Observe }

/// <summary>A move, and three numbers that choose its scope, key and details.</summary>
internal readonly record struct Step(Move Move, int A, int B, int C);
