using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using Inheriteds.Reactive.Benchmarks;
using Perfolizer.Horology;

if (args is ["--footprint"])
{
    Footprint.Print();
    return 0;
}

if (args is ["--first-write"])
{
    FirstWrite.Print();
    return 0;
}

if (args is ["--clients"])
{
    await ConnectedClients.Print();
    return 0;
}

// --quick trades precision for time. Each case still has a process of its own, or the JIT's profile of one would slow the next.
var job = args.Contains("--quick")
    ? Job.Default.WithIterationTime(TimeInterval.FromMilliseconds(100)).WithWarmupCount(8).WithIterationCount(12).WithUnrollFactor(1).WithEvaluateOverhead(false)
    : Job.Default;
var config = DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default).AddColumn(StatisticColumn.Median, StatisticColumn.Min)
    .WithBuildTimeout(TimeSpan.FromMinutes(10)).WithOption(ConfigOptions.DisableLogFile, true);

// Every other argument is BenchmarkDotNet's, such as --filter '*Chain*'.
string[] rest = [.. args.Where(arg => arg != "--quick"), .. args.Contains("--filter") ? [] : new[] { "--filter", "*" }];
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(rest, config);
return summaries.All(summary => !summary.HasCriticalValidationErrors && summary.Reports.All(report => report.Success)) ? 0 : 1;
