using System.Security.Cryptography;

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
            return Task.FromResult<Stream?>(OpenShared(Locate(key)));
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
        Directory.CreateDirectory(_folder);
        SweepOnce();

        // A rename over a link would replace the link.
        var target = DurableFile.Resolve(path);
        await DurableFile.WriteAsync(target, model: target, file => file.WriteAsync(content).AsTask()).ConfigureAwait(false);
    }

    /// <inheritdoc/>
    public async Task<string> SetAsideAsync(string key)
    {
        var path = Locate(key);
        var aside = AsideOf(path, Guid.NewGuid());
        await DurableFile.MoveAsync(DurableFile.Resolve(path), aside).ConfigureAwait(false);
        return aside;
    }

    /// <summary>Copies the file to a name that comes from its content, so that an app which meets the same file at each start keeps one copy.</summary>
    internal async Task<string> CopyAsideAsync(string key)
    {
        var path = Locate(key);
        var digest = DigestOf(path);
        var aside = AsideOf(path, digest);
        if (File.Exists(aside))
        {
            if (DigestOf(aside) == digest)
            {
                return aside;
            }

            aside = AsideOf(path, Guid.NewGuid());
        }

        using var original = OpenShared(path);
        await DurableFile.WriteAsync(aside, model: path, original.CopyToAsync).ConfigureAwait(false);
        return aside;
    }

    private static string AsideOf(string path, Guid id) => $"{path}.{id:N}.kept";

    private static FileStream OpenShared(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);

    private static Guid DigestOf(string path)
    {
        using var file = OpenShared(path);
        return new(SHA256.HashData(file).AsSpan(0, 16).ToArray());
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
