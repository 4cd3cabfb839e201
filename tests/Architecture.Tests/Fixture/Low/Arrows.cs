namespace Architecture.Tests.Fixture;

internal static class InSignature
{
    public static bool Run(Callback[] callbacks) => callbacks is null;
}

internal static class InField
{
    public static readonly List<Level?> Levels = [];
}

internal static class InBody
{
    public static int Run() => Tool.Run();
}

internal static class InLambda
{
    public static Func<int> Run(int more) => () => Tool.Run() + more;
}

internal static class InAsyncMethod
{
    public static async Task<int> Run(Task<int> more) => await more + Tool.Run();
}

internal static class InIterator
{
    public static IEnumerable<int> Run()
    {
        yield return Tool.Run();
    }
}

internal static class InTypeArgument
{
    public static object Run() => Array.Empty<IContract>();
}

internal static class InCatch
{
    public static int Run(Func<int> work)
    {
        try
        {
            return work();
        }
        catch (ToolException)
        {
            return 0;
        }
    }
}

internal sealed class InInterfaces : IContract;

internal sealed class InConstraint<T>
    where T : IContract;

[Mark]
internal sealed class InAttribute;
