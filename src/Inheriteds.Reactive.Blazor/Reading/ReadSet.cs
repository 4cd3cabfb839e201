namespace Inheriteds.Reactive.Blazor;

/// <summary>What a component's markup and its <c>OnParametersSet</c> have read, with one subscription a source. Used on the dispatcher alone.</summary>
internal sealed class ReadSet(IView view)
{
    // Follows OnParametersSetAsync across its awaits. It holds a token, so that a timer started there keeps no component alive.
    private static readonly AsyncLocal<object?> ParameterFlow = new();

    private readonly Dictionary<object, Source> _sources = [];
    private readonly object _flowToken = new();
    private int _markupDepth;
    private int _parameterRuns;

    public Checks Markup { get; } = new();

    public Checks Parameters { get; } = new();

    /// <summary>Whether the component's own render is running, as opposed to a fragment of it elsewhere.</summary>
    public bool IsRendering { get; set; }

    /// <summary>Whether its markup has failed on the present state, and it waits to be dropped or tried again.</summary>
    public bool IsOrphan { get; set; }

    /// <summary>Whether the caller is the component's <c>OnParametersSet</c> or <c>OnParametersSetAsync</c>.</summary>
    public bool IsInParameters => _parameterRuns > 0 && _markupDepth == 0 && ParameterFlow.Value == _flowToken;

    /// <summary>Whether any source has changed since the last render began.</summary>
    public bool HasMoved => _sources.Values.Any(static source => source.HasMoved);

    /// <summary>The source of a key, which is made and subscribed to if it is new.</summary>
    public TSource Open<TArgument, TSource>(object key, TArgument argument, Func<TArgument, TSource> create)
        where TSource : Source
    {
        if (_sources.TryGetValue(key, out var known))
        {
            return (TSource)known;
        }

        var source = create(argument);
        if (!view.HasEnded)
        {
            source.Open(view.OnSignal);
            _sources[key] = source;
        }

        return source;
    }

    public TValue Read<T, TValue>(Source<T> source, Func<T, TValue> selector, IEqualityComparer<TValue> comparer)
    {
        var isInParameters = IsInParameters;
        source.ReadBy |= isInParameters ? Readers.Parameters : Readers.Markup;
        var value = source.Value;
        TValue seen;
        try
        {
            seen = selector(value);
        }
        catch when (_markupDepth == 0 && !isInParameters && source.TrySelectShown(selector, isLeaving: IsOrphan || view.HasEnded, out var shown))
        {
            // A row's handler, or a fragment that it gave to a snackbar, reads the item that it has just removed.
            seen = shown;
        }

        if (!view.HasEnded)
        {
            (isInParameters ? Parameters : Markup).Add(source, selector, comparer, seen, isLate: !IsRendering && !isInParameters);
        }

        return seen;
    }

    /// <summary>Whether an object is the very value of a source.</summary>
    public bool IsState(object value) => _sources.Values.Any(source => source.Holds(value));

    public void EnterMarkup() => _markupDepth++;

    public void ExitMarkup() => _markupDepth--;

    /// <summary>Forgets what the markup has read.</summary>
    /// <returns>Whether any source has changed since the render before.</returns>
    public bool BeginRender()
    {
        Markup.Clear();
        var hasMoved = false;
        foreach (var source in _sources.Values)
        {
            source.ReadBy &= ~Readers.Markup;
            hasMoved |= source.Mark();
        }

        return hasMoved;
    }

    /// <summary>Runs <c>OnParametersSet</c> and its async form, whose reads take the place of those of their last run.</summary>
    public async Task RunParameters(Func<Task> run)
    {
        Parameters.Clear();
        foreach (var source in _sources.Values)
        {
            source.ReadBy &= ~Readers.Parameters;
        }

        ParameterFlow.Value = _flowToken;
        _parameterRuns++;
        try
        {
            await run();
        }
        finally
        {
            _parameterRuns--;
        }
    }

    /// <summary>Called once child content has rendered too, as it reads through its owner.</summary>
    public void DropUnread()
    {
        foreach (var (key, source) in _sources)
        {
            if (source.ReadBy == Readers.None)
            {
                source.Close();
                _sources.Remove(key);
            }
        }
    }

    /// <summary>Stops following. The sources stay, for what the component showed last.</summary>
    public void Close()
    {
        Markup.Clear();
        Parameters.Clear();
        foreach (var source in _sources.Values)
        {
            source.Close();
        }
    }
}
