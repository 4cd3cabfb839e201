namespace Inheriteds.Reactive.Hosting.SetUp;

/// <summary>
/// Refuses a step that asks the container for the root being set up: the container would recurse until it hangs, or fail on its own cache.
/// It has the lifetime of <typeparamref name="TRoot"/>, whose factory the container runs on one thread at a time.
/// </summary>
internal sealed class SetUpGuard<TRoot>
{
    private bool _isSettingUp;

    public TRoot Run(Func<TRoot> setUp)
    {
        if (_isSettingUp)
        {
            throw new InvalidOperationException(
                $"A step of AddInheriteds asked for the {typeof(TRoot).Name} that it is setting up, itself or through a service. " +
                "Hand that service the scope that the step is given, or have it ask for the root later.");
        }

        _isSettingUp = true;
        try
        {
            return setUp();
        }
        finally
        {
            _isSettingUp = false;
        }
    }
}
