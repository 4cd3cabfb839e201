namespace Inheriteds.Reactive.Tests;

public sealed record User(string Name, int Age);

public sealed record Theme(string Name);

/// <summary>Gives each test a root, and fails it for any error that it did not take.</summary>
public abstract class StoreTest : IDisposable
{
    protected StoreTest() => Errors = App.Errors.Record();

    protected static User Bob { get; } = new("Bob", 21);

    /// <summary>Mono takes any word on a stack for a reference, so it may keep a few objects that nothing refers to.</summary>
    protected static bool CollectsInexactly { get; } = Type.GetType("Mono.Runtime") is not null;

    protected InheritedScope App { get; } = new(new() { Name = "app" });

    protected Recorder<InheritedError> Errors { get; }

    public void Dispose()
    {
        App.Dispose();
        Assert.Empty(Errors.TakeNew());
        GC.SuppressFinalize(this);
    }

    protected static void CollectAllGarbage()
    {
        Assert.SkipWhen(CollectsInexactly, "Mono may keep an object that nothing refers to.");
        GC.Collect();
    }

    protected static User Older(User user) => user with { Age = user.Age + 1 };

    protected static ProviderOptions<T> With<T>(params ProviderDependency<T>[] dependencies) => new() { Dependencies = dependencies };

    protected static T Boom<T>() => throw new FormatException("Boom");

    protected static void Refused(string words, Action action) => Assert.Contains(words, Assert.Throws<InvalidOperationException>(action).Message);

    protected InheritedProvider<int> Number(int initial, params ProviderDependency<int>[] dependencies) =>
        App.Provide(initial, With(dependencies) with { Key = Guid.NewGuid() });

    protected InheritedError TakeError() => Assert.Single(Errors.TakeNew());
}
