using System.Security.Cryptography;
using System.Text;

namespace Inheriteds.Reactive.Blazor;

/// <summary>
/// A load function whose first call may be answered by what was handed over. The text is a hash of the input, a space and the value:
/// a value is good only for the input that it was loaded from, and the input itself is not marked.
/// </summary>
internal sealed class HandedLoad<TInput, T>(InheritedScope scope, Func<TInput, CancellationToken, Task<T>> load, Func<TInput, byte[]> encodeInput, Func<T, byte[]> encode, Func<byte[], T> decode)
{
    // A response that has been rendered is held no longer than this for a load that it does not show.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(10);

    private string? _handed;
    private Task<T>? _awaited;
    private volatile AsyncProvider<T>? _provider;
    private volatile Tuple<TInput, Task<T>>? _latest;

    public AsyncProvider<T> Provide(Func<DependencyContext, TInput> dependency, AsyncProviderOptions<T>? options, Func<Func<Task<string?>>, string?> mark)
    {
        _handed = mark(GiveAsync);
        return _provider = scope.ProvideAsync(dependency, LoadAsync, options);
    }

    private Task<T> LoadAsync(TInput input, CancellationToken token)
    {
        var task = TakeOver(input) ?? load(input, token);
        _latest = new(input, task);
        return task;
    }

    private Task<T>? TakeOver(TInput input)
    {
        try
        {
            return Interlocked.Exchange(ref _handed, null)?.Split(' ', 2) is [var hash, var value] && hash == HashOf(input)
                ? Task.FromResult(decode(Encoding.UTF8.GetBytes(value)))
                : null;
        }
        catch (Exception cause)
        {
            scope.ReportError(new InvalidOperationException($"Could not use the {typeof(T).Name} that was handed over, so it is loaded instead: {cause.Message}", cause));
            return null;
        }
    }

    private async Task<string?> GiveAsync()
    {
        if (_provider is not { IsDisposed: false } provider)
        {
            return null;
        }

        // A load that fails or is late hands nothing over. It is waited for once, however many render modes ask.
        if (provider.Value.IsLoading && _awaited is null)
        {
            _awaited = provider.WhenLoaded().WaitAsync(LongestWait);
            await ((Task)_awaited).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        }

        return provider.Value is { IsLoading: false, Error: null } && _latest is (var input, { IsCompletedSuccessfully: true } task)
            ? $"{HashOf(input)} {Encoding.UTF8.GetString(encode(await task))}"
            : null;
    }

    private string HashOf(TInput input) => Convert.ToBase64String(SHA256.HashData(encodeInput(input)));
}
