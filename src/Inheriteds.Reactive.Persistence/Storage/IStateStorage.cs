namespace Inheriteds.Reactive.Persistence;

/// <summary>Where stored values live. Calls may come from any thread; those of one persisted provider never overlap.</summary>
public interface IStateStorage
{
    /// <summary>Opens the stored bytes. Null means that nothing is stored: a storage that cannot tell must throw.</summary>
    Task<Stream?> OpenAsync(string key);

    /// <summary>Replaces the stored bytes, wholly or not at all.</summary>
    Task WriteAsync(string key, ReadOnlyMemory<byte> content);

    /// <summary>Moves the stored bytes to a new place that no save touches, and returns its name.</summary>
    Task<string> SetAsideAsync(string key);

    /// <summary>The key's place in messages, such as a path; by default, the key. Throws <see cref="ArgumentException"/> for a key that cannot be stored.</summary>
    /// <remarks>.NET Standard 2.0 has no default interface members, so there a storage must implement it.</remarks>
#if NET
    string Locate(string key) => key;
#else
    string Locate(string key);
#endif
}
