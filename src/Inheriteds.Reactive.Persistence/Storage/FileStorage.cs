namespace Inheriteds.Reactive.Persistence;

/// <summary>A folder with one JSON file a key, each replaced atomically.</summary>
/// <param name="folder">The folder, created at the first save.</param>
public sealed class FileStorage(string folder) : IStateStorage
{
    private static readonly TimeSpan DraftLife = TimeSpan.FromHours(1);

    private readonly string _folder = Path.GetFullPath(folder);
    private bool _hasSwept;

    /// <inheritdoc/>
    public string Locate(string key)
    {
        ArgumentNullException.ThrowIfNull(key);

        // Lower case alone, so that two keys are two files on every file system.
        var isPlain = key.Length is > 0 and <= 100 && key.All(c => c is (>= 'a' and <= 'z') or (>= '0' and <= '9') or '-' or '_');
        var isDevice = key is "con" or "prn" or "aux" or "nul" or ['c', 'o', 'm', >= '0' and <= '9'] or ['l', 'p', 't', >= '0' and <= '9'];
        return isPlain && !isDevice
            ? Path.Combine(_folder, key + ".json")
            : throw new ArgumentException($"The key \"{key}\" cannot name a file. Use 1 to 100 of a-z, 0-9, '-' and '_', and no Windows device name.", nameof(key));
    }

    /// <inheritdoc/>
    public Task<Stream?> OpenAsync(string key)
    {
        try
        {
            return Task.FromResult<Stream?>(new FileStream(Locate(key), FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete));
        }
        catch (IOException missing) when (missing is FileNotFoundException or DirectoryNotFoundException)
        {
            return Task.FromResult<Stream?>(null);
        }
    }

    /// <inheritdoc/>
    public async Task WriteAsync(string key, ReadOnlyMemory<byte> content)
    {
        var path = Locate(key);
        var draft = $"{path}.{Guid.NewGuid():N}.tmp";
        Directory.CreateDirectory(_folder);
        SweepOnce();
        try
        {
            using (var file = new FileStream(draft, FileMode.CreateNew))
            {
                // A file that its owner made private stays so.
                if (!OperatingSystem.IsWindows() && File.Exists(path) && File.GetUnixFileMode(path) is var mode && mode != File.GetUnixFileMode(draft))
                {
                    File.SetUnixFileMode(draft, mode);
                }

                await file.WriteAsync(content).ConfigureAwait(false);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <inheritdoc/>
    public Task<string> SetAsideAsync(string key)
    {
        var path = Locate(key);
        var aside = $"{path}.{Guid.NewGuid():N}.kept";
        File.Move(path, aside);
        return Task.FromResult(aside);
    }

    // A killed process leaves its draft behind. A young one may belong to a process that is still writing.
    private void SweepOnce()
    {
        if (_hasSwept)
        {
            return;
        }

        _hasSwept = true;
        foreach (var draft in Directory.EnumerateFiles(_folder, "*.json.*.tmp"))
        {
            if (Guid.TryParseExact(draft.Split('.')[^2], "N", out _) && DateTime.UtcNow - File.GetLastWriteTimeUtc(draft) > DraftLife)
            {
                File.Delete(draft);
            }
        }
    }
}
