using System.Diagnostics;

namespace Inheriteds;

internal interface IThreadPoolWorkItem
{
    void Execute();
}

internal static class ThreadingShims
{
    extension(ThreadPool)
    {
        public static void UnsafeQueueUserWorkItem(IThreadPoolWorkItem callBack, bool preferLocal) =>
            ThreadPool.UnsafeQueueUserWorkItem(static item => ((IThreadPoolWorkItem)item).Execute(), callBack);
    }

    extension(Environment)
    {
        public static long TickCount64 => Stopwatch.GetTimestamp() / (Stopwatch.Frequency / 1000);
    }

    /// <summary>The spinner sleeps now and then whatever the threshold, which delays a reader only if a commit's thread was preempted.</summary>
    public static void SpinOnce(this ref SpinWait spinner, int sleep1Threshold) => spinner.SpinOnce();
}
