namespace Inheriteds.Reactive.Delivery;

/// <summary>A <see cref="Cause"/> on the heap. Every write sets several, and the trail is nearly always null, so it spares the write barrier.</summary>
internal struct CauseCell
{
    private int _round;
    private string[]? _trail;

    public Cause Value
    {
        readonly get => new(_round, _trail);
        set
        {
            _round = value.Round;
            if (_trail != value.Trail)
            {
                _trail = value.Trail;
            }
        }
    }
}
