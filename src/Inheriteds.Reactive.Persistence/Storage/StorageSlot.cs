namespace Inheriteds.Reactive.Persistence;

/// <summary>One key of a storage.</summary>
internal sealed class StorageSlot(IStateStorage storage, string key)
{
    /// <summary>Its name in messages.</summary>
    public string Place { get; } = storage.Locate(key);

    public bool IsInFiles => storage is FileStorage;

    /// <summary>What tells it from other slots. A path is one place, whichever <see cref="FileStorage"/> reaches it; of other storages, only the instance tells.</summary>
    public (object Storage, string Name) Identity => IsInFiles ? (typeof(FileStorage), Place) : (storage, key);

    public IDisposable? Watch(Action onChanged) => (storage as IWatchableStorage)?.Watch(key, onChanged);

    /// <summary>Reads the stored bytes, stopping just after the limit, so that an oversized value is noticed without being held.</summary>
    public Task<byte[]?> ReadAsync(int limit) => Contention.OutlastAsync(async () =>
    {
        using var stream = await storage.OpenAsync(key).ConfigureAwait(false);
        if (stream is null)
        {
            return null;
        }

        using var content = new MemoryStream(stream.CanSeek ? (int)Math.Clamp(stream.Length - stream.Position, 0, limit) : 0);
        var buffer = new byte[16384];
        while (content.Length <= limit && await stream.ReadAsync(buffer).ConfigureAwait(false) is > 0 and var count)
        {
            content.Write(buffer, 0, count);
        }

        return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
    });

    /// <summary>Whether the storage has just these bytes. It holds no second copy of them.</summary>
    public Task<bool> HasAsync(byte[] bytes) => Contention.OutlastAsync(async () =>
    {
        using var stream = await storage.OpenAsync(key).ConfigureAwait(false);
        var (buffer, offset) = (new byte[16384], 0);
        while (stream is not null && await stream.ReadAsync(buffer).ConfigureAwait(false) is > 0 and var count)
        {
            if (!bytes.AsSpan(offset).StartsWith(buffer.AsSpan(0, count)))
            {
                return false;
            }

            offset += count;
        }

        return stream is not null && offset == bytes.Length;
    });

    public Task WriteAsync(byte[] bytes) => Contention.OutlastAsync(() => storage.WriteAsync(key, bytes));

    public Task<string> MoveAsideAsync() => Contention.OutlastAsync(() => storage.SetAsideAsync(key));

    /// <summary>Keeps what is stored where no save touches it, for a caller that is about to replace it. A file stays in place until then.</summary>
    public Task<string> KeepAsideAsync() => storage is FileStorage files ? Contention.OutlastAsync(() => files.CopyAsideAsync(key)) : MoveAsideAsync();

    /// <summary>Keeps a copy of what is stored, which is <paramref name="bytes"/>, and leaves it in place too.</summary>
    public async Task<string> CopyAsideAsync(byte[] bytes)
    {
        var aside = await KeepAsideAsync().ConfigureAwait(false);
        if (!IsInFiles)
        {
            await WriteAsync(bytes).ConfigureAwait(false);
        }

        return aside;
    }
}
