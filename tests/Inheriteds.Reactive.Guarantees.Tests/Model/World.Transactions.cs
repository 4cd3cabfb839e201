namespace Inheriteds.Reactive.Guarantees.Tests;

internal sealed partial class World
{
    // After each write every value is as if it had been a change of its own. A third of them throw, at any depth.
    private void Transact(Step step, InheritedScope scope, int depth)
    {
        _mayRunAgain = true;
        var (before, throws) = (_model.Entries.ConvertAll(e => (Entry: e, e.Stored)), (step.C >> depth) % 3 == 0);
        var thrown = Record.Exception(() => scope.Transaction(() =>
        {
            Settled(() => Write(step.A + depth, step.B));
            Settled(() => scope.Batch(() => WriteNested(step, scope)));
            if (depth < step.B % 3)
            {
                Settled(() => Transact(step with { A = step.C, C = step.A }, scope, depth + 1));
            }

            Settled(() => Write(step.A + depth, step.C));
            _ = throws ? throw new FormatException() : 0;
        }));
        Assert.True(throws ? thrown is FormatException : thrown is null, $"{thrown}");
        if (throws)
        {
            before.ForEach(saved => saved.Entry.Stored = saved.Stored);
        }
    }

    private void Settled(Action write)
    {
        write();
        _model.Remember();
        _scopes.ForEach(CompareValues);
    }
}
