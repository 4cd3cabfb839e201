namespace Inheriteds.Reactive.Persistence;

internal static class StorageReading
{
    /// <summary>Reads the stored bytes, stopping soon after the limit, so that an oversized value is noticed without being held.</summary>
    public static async Task<byte[]?> ReadAsync(this IStateStorage storage, string key, int limit)
    {
        using var stream = await storage.OpenAsync(key).ConfigureAwait(false);
        if (stream is null)
        {
            return null;
        }

        using var content = new MemoryStream();
        var buffer = new byte[16384];
        while (content.Length <= limit && await stream.ReadAsync(buffer).ConfigureAwait(false) is > 0 and var count)
        {
            content.Write(buffer, 0, count);
        }

        return content.ToArray();
    }
}
