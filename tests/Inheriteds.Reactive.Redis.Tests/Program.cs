using Inheriteds.Reactive.Redis.Tests;

// With this argument, the test program is a test's child process.
return args is ["--write", var connection, var name]
    ? await WriterProcess.RunAsync(connection, name)
    : await Xunit.Runner.InProc.SystemConsole.ConsoleRunner.Run(args);
