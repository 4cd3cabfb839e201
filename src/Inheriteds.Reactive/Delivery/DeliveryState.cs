namespace Inheriteds.Reactive.Delivery;

/// <summary>
/// One word that says whether a thread is delivering and whether anything waits, and is also the lock on what waits.
/// Only the gate's holder takes it out of idle, so an uncontended write begins its delivery with a plain store.
/// The lock spins: it guards a few assignments at a time, never a callback.
/// </summary>
internal struct DeliveryState
{
    private const int Idle = 0;
    private const int Delivering = 1;
    private const int Waiting = 2;
    private const int Locked = 4;

    private volatile int _state;

    /// <summary>Under the gate: becomes the deliverer, if nobody is and nothing waits.</summary>
    public bool TryBegin()
    {
        if (_state != Idle)
        {
            return false;
        }

        _state = Delivering;
        return true;
    }

    /// <summary>Stops being the deliverer, if nothing waits.</summary>
    public bool TryEnd() => _state == Delivering && Interlocked.CompareExchange(ref _state, Idle, Delivering) == Delivering;

    /// <summary>Takes the lock, unless the state is idle and so has nothing to guard.</summary>
    public bool TryLock(out bool isDelivering)
    {
        for (var spinner = default(SpinWait); ; spinner.SpinOnce(sleep1Threshold: -1))
        {
            var state = _state;
            if (state == Idle || (state != Locked && Interlocked.CompareExchange(ref _state, Locked, state) == state))
            {
                isDelivering = (state & Delivering) != 0;
                return state != Idle;
            }
        }
    }

    /// <summary>Takes the lock, for the gate's holder or a thread that knows the state is not idle. Returns whether a thread is delivering.</summary>
    public bool Lock()
    {
        if (!TryLock(out var isDelivering))
        {
            _state = Locked;
        }

        return isDelivering;
    }

    public void Unlock(bool isDelivering, bool isWaiting) => _state = (isDelivering ? Delivering : 0) | (isWaiting ? Waiting : 0);
}
