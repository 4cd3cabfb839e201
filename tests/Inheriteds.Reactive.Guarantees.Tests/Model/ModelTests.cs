using CsCheck;

namespace Inheriteds.Reactive.Guarantees.Tests;

public class ModelTests
{
    /// <summary>The sequences are the same on every run. Set MODEL_RUNS for more of them.</summary>
    [Fact]
    public void Random_steps_give_the_values_notifications_and_evaluations_of_a_naive_model()
    {
        var runs = int.TryParse(Environment.GetEnvironmentVariable("MODEL_RUNS"), out var asked) ? asked : 500;
        var sequences = Gen.Select(Gen.Enum<Move>(), Gen.Int[0, 999], Gen.Int[0, 999], Gen.Int[0, 999], (move, a, b, c) => new Step(move, a, b, c)).Array[1, 120];
        for (var seed = 1; seed <= runs; seed++)
        {
            var steps = sequences.Generate(new PCG(1, (ulong)seed * 0x9E3779B97F4A7C15), null, out _);
            if (Record.Exception(() => Play(steps)) is { } failure)
            {
                var shortest = Shorten(steps);
                Assert.Fail($"Seed {seed}: {failure.Message}\n{string.Join('\n', shortest)}\n{Record.Exception(() => Play(shortest))}");
            }
        }
    }

    private static void Play(Step[] steps)
    {
        using var world = new World();
        Array.ForEach(steps, world.Play);
    }

    private static Step[] Shorten(Step[] steps)
    {
        for (var i = steps.Length - 1; i >= 0; i--)
        {
            Step[] fewer = [.. steps[..i], .. steps[(i + 1)..]];
            steps = Record.Exception(() => Play(fewer)) is null ? steps : fewer;
        }

        return steps;
    }
}
