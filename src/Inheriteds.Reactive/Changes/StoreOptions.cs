using System.Reactive.Concurrency;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Changes;

/// <summary>What a store takes from its root's options.</summary>
internal readonly record struct StoreOptions(int FeedbackLimit, int BacklogLimit, IScheduler? Scheduler, bool IsExact, Ambient Ambient);
