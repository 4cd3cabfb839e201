namespace Inheriteds.Reactive;

/// <summary>Starts undo and redo.</summary>
public static class ScopeHistory
{
    /// <summary>Records writes to the providers from now until the history, or this scope, is disposed.</summary>
    /// <exception cref="ArgumentException">There is no provider, or one is not in this scope's root.</exception>
    public static InheritedHistory TrackHistory(this InheritedScope scope, params InheritedObjectProvider[] providers) =>
        scope.TrackHistory(new HistoryOptions(), providers);

    /// <inheritdoc cref="TrackHistory(InheritedScope, InheritedObjectProvider[])"/>
    public static InheritedHistory TrackHistory(this InheritedScope scope, HistoryOptions options, params InheritedObjectProvider[] providers)
    {
        ArgumentNullException.ThrowIfNull(scope);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.TimeProvider);
        ArgumentNullException.ThrowIfNull(providers);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Depth, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.MergeWindow, TimeSpan.Zero);
        scope.ThrowIfDisposed();
        if (providers.Length == 0)
        {
            throw new ArgumentException("A history needs something to record. Pass at least one provider.", nameof(providers));
        }

        foreach (var provider in providers)
        {
            ArgumentNullException.ThrowIfNull(provider, nameof(providers));
            if (provider.Scope?.Root != scope.Root)
            {
                throw new ArgumentException(
                    $"The provider of {provider.Name} is not under root \"{scope.Root.Name}\". Add it there first, or track it from its own root.", nameof(providers));
            }
        }

        return new InheritedHistory(scope, options, providers);
    }
}
