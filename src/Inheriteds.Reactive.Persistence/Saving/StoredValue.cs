using System.Collections.Concurrent;

namespace Inheriteds.Reactive.Persistence;

/// <summary>
/// A provider's place in a storage, apart from the value's type. Its loads and saves never overlap, and never wait for a subscriber
/// or an observer of errors: those may block, flush, or dispose the scope.
/// </summary>
internal abstract class StoredValue(InheritedObjectProvider provider, IStateStorage storage, string key)
{
    private readonly ConcurrentQueue<PersistenceException> _errors = new();

    public InheritedScope Scope { get; } = provider.Scope ?? throw new InvalidOperationException($"Add {provider.Name} to a scope before persisting it.");

    public bool IsInFiles => Storage is FileStorage;

    /// <summary>The change that puts a loaded value into the provider, with its delivery. It tells whether the value went in, and never fails.</summary>
    public Task<bool> Restoring { get; protected set; } = Task.FromResult(false);

    public IStateStorage Storage { get; } = storage;

    public string Key { get; } = key;

    public string Place { get; } = storage.Locate(key);

    /// <summary>Calls back whenever there may be something to save, and when the provider ends.</summary>
    public abstract IDisposable Follow(Action onChanged, Action onEnded);

    /// <summary>Restores a value that was handed over, in place of a load. False if there is none, or it is unusable.</summary>
    public abstract bool TakeOver(string? text);

    public abstract string ToText();

    public abstract Task LoadAsync();

    public abstract Task SaveAsync();

    public void NoteLateSave(TimeSpan waited) => Note(
        $"The last save of {Place} took over {waited.TotalSeconds} s, and is lost if the process ends first. Await DisposeAsync to wait for it in full.", null);

    /// <summary>Sends what was noted to the scope's errors, each once.</summary>
    public void ReportErrors()
    {
        while (_errors.TryDequeue(out var error))
        {
            Scope.ReportError(error, provider);
        }
    }

    protected PersistenceException Note(string message, Exception? cause)
    {
        var error = new PersistenceException(message, cause);
        _errors.Enqueue(error);
        return error;
    }
}
