using System.Diagnostics;
using System.Runtime;
using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Benchmarks;

/// <summary>The first provider, selector and write of a record, which is nearly all compilation. It can be measured once in a process.</summary>
internal static class FirstWrite
{
    public static void Print()
    {
        var (start, methods, compiling) = (Stopwatch.GetTimestamp(), JitInfo.GetCompiledMethodCount(), JitInfo.GetCompilationTime());
        Run();
        var (elapsed, compiled, compiledIn) = (Stopwatch.GetElapsedTime(start), JitInfo.GetCompiledMethodCount() - methods, JitInfo.GetCompilationTime() - compiling);
        Console.WriteLine($"{elapsed.TotalMilliseconds:F0} ms, of which {compiledIn.TotalMilliseconds:F0} went to compiling {compiled} methods");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Run()
    {
        var (scope, seen) = (new InheritedScope(), 0);
        scope.Provide(new Person("Ada", 36));
        scope.ValueOf((Person person) => person.Age).Subscribe(age => seen = age);
        scope.Update<Person>(person => person with { Age = 37 });
        Check.That(seen, 37);
    }

    private sealed record Person(string Name, int Age);
}
