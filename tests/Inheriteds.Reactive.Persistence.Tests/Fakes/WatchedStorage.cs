using System.Text;
using System.Threading.Channels;

namespace Inheriteds.Reactive.Persistence.Tests;

/// <summary>Another storage, whose calls can be held up, failed and awaited.</summary>
public sealed class WatchedStorage(IStateStorage inner) : IStateStorage
{
    private readonly Channel<string> _writes = Channel.CreateUnbounded<string>();

    public Func<Task> BeforeOpen { get; set; } = () => Task.CompletedTask;

    public Func<Task> BeforeWrite { get; set; } = () => Task.CompletedTask;

    /// <summary>What each finished write stored.</summary>
    public ChannelReader<string> Writes => _writes.Reader;

    public async Task<Stream> OpenAsync(string key)
    {
        await BeforeOpen();
        return await inner.OpenAsync(key);
    }

    public async Task WriteAsync(string key, ReadOnlyMemory<byte> content)
    {
        await BeforeWrite();
        await inner.WriteAsync(key, content);
        _writes.Writer.TryWrite(Encoding.UTF8.GetString(content.Span));
    }

    public Task<string> SetAsideAsync(string key) => inner.SetAsideAsync(key);

    public string Locate(string key) => inner.Locate(key);
}
