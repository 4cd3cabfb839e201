namespace System.Collections.Generic;

internal sealed class PageInFrameworkNamespace(int number) : List<int>
{
    public int Number { get; } = number;
}
