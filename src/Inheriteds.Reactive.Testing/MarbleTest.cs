using System.Reactive;
using System.Reactive.Concurrency;
using System.Reactive.Disposables;
using System.Reactive.Linq;
using Microsoft.Reactive.Testing;

namespace Inheriteds.Reactive.Testing;

/// <summary>
/// A test in virtual time, written as marble strings such as <c>"-a--b-(cd)-|"</c>. Describe the inputs and the expected streams, then <see cref="Run"/>.
/// </summary>
/// <remarks>
/// Each character but a space is one frame. A letter or digit is a value, <c>-</c> is nothing, <c>|</c> completes, <c>#</c> fails, and all in
/// parentheses happens at the frame of the opening one. A symbol that is given no value stands for itself as a char or string, or a digit as an int or long.
/// </remarks>
/// <param name="scheduler">The scheduler to run on. The default is a new one.</param>
public sealed class MarbleTest(TestScheduler? scheduler = null)
{
    // Time goes on past the longest diagram, so that a late, unexpected event is caught.
    private const int ExtraFrames = 1_000;

    private readonly List<Func<IDisposable>> _subscribers = [];
    private readonly List<Action> _drivers = [];
    private readonly List<Func<MarbleException?>> _checks = [];
    private long _origin;
    private int _longest;

    /// <summary>The virtual clock. Give it to whatever waits.</summary>
    public TestScheduler Scheduler { get; } = scheduler ?? new TestScheduler();

    /// <summary>The length of one frame. The default is one millisecond.</summary>
    public TimeSpan Frame
    {
        get;
        init => field = value.Ticks >= 100 ? value : throw new ArgumentOutOfRangeException(
            nameof(Frame), value, "A frame must be at least 100 ticks, as TestScheduler runs immediate work one tick late. Leave it unset for one millisecond.");
    } = TimeSpan.FromMilliseconds(1);

    /// <summary>The length of a number of frames, for a delay or a debounce.</summary>
    public TimeSpan Frames(int count) => TimeSpan.FromTicks(checked(Frame.Ticks * count));

    /// <summary>A source that plays the diagram from the start of the run, whoever listens.</summary>
    public ITestableObservable<T> Hot<T>(string diagram, params (char Symbol, T Value)[] values) => Scheduler.CreateHotObservable(Messages(diagram, values, Scheduler.Clock));

    /// <summary>A source that plays the diagram anew for each subscriber.</summary>
    public ITestableObservable<T> Cold<T>(string diagram, params (char Symbol, T Value)[] values) => Scheduler.CreateColdObservable(Messages(diagram, values, 0));

    /// <summary>Sets a provider at each value of the diagram. A group is one batch, and <c>|</c> disposes the provider.</summary>
    public void Drive<T>(InheritedProvider<T> provider, string diagram, params (char Symbol, T Value)[] values)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(provider);
        var scope = provider.Scope ?? throw new ArgumentException($"{provider.Name} is not in a scope. Add it to one before driving it.", nameof(provider));
        var messages = Messages(diagram, values, 0);
        if (messages is [.., { Value.Kind: NotificationKind.OnError }])
        {
            throw new ArgumentException($"In \"{diagram}\", # cannot drive a provider, which never fails. Use Hot, as a dependency's source.", nameof(diagram));
        }

        foreach (var frame in messages.GroupBy(message => message.Time, message => message.Value))
        {
            _drivers.Add(() => Scheduler.ScheduleAbsolute(_origin + frame.Key, () => scope.Batch(() => Play(frame, provider))));
        }
    }

    /// <summary>Subscribes when the run starts, and compares values deeply. A provider's current value comes at frame 0.</summary>
    public void Expect<T>(IObservable<T> stream, string diagram, params (char Symbol, T Value)[] values)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var expectation = new Expectation<T>(Parse(diagram), new Legend<T>(values));
        _subscribers.Add(() => stream.Materialize().Subscribe(notification => expectation.Add((Scheduler.Clock - _origin) / Frame.Ticks, notification)));
        _checks.Add(expectation.Check);
    }

    /// <summary>Plays the diagrams, and 1,000 frames more, then checks every expectation.</summary>
    /// <exception cref="MarbleException">A stream differs from its diagram.</exception>
    public void Run()
    {
        _origin = Scheduler.Clock;
        using (new CompositeDisposable(_subscribers.ConvertAll(subscribe => subscribe())))
        {
            _drivers.ForEach(drive => drive());
            Scheduler.AdvanceBy(Frames(_longest + ExtraFrames).Ticks);
        }

        var failure = _checks.Select(check => check()).FirstOrDefault(found => found is not null);
        _subscribers.Clear();
        _drivers.Clear();
        _checks.Clear();
        if (failure is not null)
        {
            throw failure;
        }
    }

    private static void Play<T>(IEnumerable<Notification<T>> frame, InheritedProvider<T> provider)
        where T : notnull
    {
        foreach (var notification in frame)
        {
            if (notification.HasValue)
            {
                provider.Set(notification.Value);
            }
            else
            {
                provider.Dispose();
            }
        }
    }

    private Recorded<Notification<T>>[] Messages<T>(string diagram, (char Symbol, T Value)[] values, long start)
    {
        var legend = new Legend<T>(values);
        return [.. Parse(diagram).Select(marble => new Recorded<Notification<T>>(start + (marble.Frame * Frame.Ticks), legend.NotificationOf(marble)))];
    }

    private List<Marble> Parse(string diagram)
    {
        var marbles = Diagram.Parse(diagram);
        _longest = Math.Max(_longest, diagram.Length);
        return marbles;
    }
}
