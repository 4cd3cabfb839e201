namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>An async provider of one key's value, beside what it should show. Its loads are answered by hand, in any order.</summary>
internal sealed class NaiveLoader
{
    private readonly List<(int Input, TaskCompletionSource<int> Answer, CancellationToken Token)> _loads = [];
    private readonly List<int> _expectedInputs = [];
    private readonly Func<int> _input;
    private readonly AsyncProvider<int> _provider;
    private (bool IsLoading, int? Value, bool HasFailed) _expected;

    public NaiveLoader(InheritedScope scope, int key, NaiveStore model)
    {
        _input = () => model.Read(scope, key);
        _provider = scope.ProvideAsync(c => c.MaybeValueOf((int x) => x, NaiveStore.Missing, key), Load, new() { Key = Guid.NewGuid() });
        ExpectLoad();
    }

    public void Refresh()
    {
        if (!_provider.IsDisposed)
        {
            _provider.Refresh();
            ExpectLoad();
        }
    }

    public void Answer(int loadsAgo, bool fails)
    {
        var load = _loads[^(1 + (loadsAgo % _loads.Count))];
        var isNews = fails ? load.Answer.TrySetException(new FormatException()) : load.Answer.TrySetResult(load.Input);
        if (isNews && load == _loads[^1] && !_provider.IsDisposed)
        {
            _expected = (false, fails ? _expected.Value : load.Input, fails);
        }
    }

    public void Compare()
    {
        if (!_provider.IsDisposed && _input() != _expectedInputs[^1])
        {
            ExpectLoad();
        }

        var state = _provider.Value;
        Assert.Equal(_expected, (state.IsLoading, state.HasValue ? state.Value : null, state.Error is not null));
        Assert.True(_expectedInputs.SequenceEqual(_loads.Select(load => load.Input)), "Other inputs were loaded.");
        Assert.Equal(_provider.IsDisposed ? -1 : _loads.Count - 1, _loads.FindIndex(load => !load.Token.IsCancellationRequested));
    }

    private void ExpectLoad()
    {
        _expectedInputs.Add(_input());
        _expected = (true, _expected.Value, false);
    }

    private Task<int> Load(int input, CancellationToken token)
    {
        _loads.Add((input, new(), token));
        return _loads[^1].Answer.Task;
    }
}
