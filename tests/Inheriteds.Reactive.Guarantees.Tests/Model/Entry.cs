namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>What the naive store knows of one provider or bridge.</summary>
internal sealed class Entry(InheritedScope scope, int key)
{
    public InheritedScope Scope => scope;

    public int Key => key;

    public bool InHub { get; init; }

    /// <summary>What a bridge within the root shows.</summary>
    public Entry Original { get; init; }

    /// <summary>What a bridge from another root shows.</summary>
    public InheritedProvider<int> Foreign { get; init; }

    /// <summary>Its value, from a reader of keys; null while it waits for a source.</summary>
    public Func<Func<int, int>, int?> Formula { get; set; }

    public bool CanWait { get; set; }

    public IDisposable Handle { get; set; }

    /// <summary>What was last written, or last worked out.</summary>
    public int Stored { get; set; }

    public int Runs { get; set; }
}
