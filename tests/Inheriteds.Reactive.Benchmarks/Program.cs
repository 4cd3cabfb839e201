using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

// --quick trades precision for a few minutes in all. Every other argument is BenchmarkDotNet's, such as --filter '*Chain*'.
var job = args.Contains("--quick")
    ? Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationTime(TimeInterval.FromMilliseconds(100))
        .WithWarmupCount(6).WithIterationCount(6).WithUnrollFactor(1).WithEvaluateOverhead(false)
    : Job.Default;
var config = DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default).AddColumn(StatisticColumn.Median);
string[] rest = [.. args.Where(arg => arg != "--quick"), .. args.Contains("--filter") ? [] : new[] { "--filter", "*" }];
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(rest, config);
return summaries.All(summary => !summary.HasCriticalValidationErrors && summary.Reports.All(report => report.Success)) ? 0 : 1;
