namespace Inheriteds.Reactive.Persistence.Tests.Saving;

public sealed class SuccessionTests : PersistenceTest
{
    [Fact]
    public async Task The_next_provider_gets_what_a_living_one_had_yet_to_save()
    {
        await KeepRestored();
        Rename();
        Assert.Equal("Ada", await OwnerOnNextPage(Storage));
    }

    [Fact]
    public async Task A_living_one_is_not_forgotten_when_another_comes_and_goes()
    {
        await KeepRestored();
        Assert.Equal("nobody", await OwnerOnNextPage(Storage));
        Rename();
        Assert.Equal("Ada", await OwnerOnNextPage(Storage));
    }

    [Fact]
    public async Task The_next_provider_waits_for_a_last_save_under_way()
    {
        var kept = await KeepRestored();
        var gate = new TaskCompletionSource();
        Storage.BeforeWrite = () => gate.Task;
        Rename();
        UiContext.Run(kept.Dispose);

        var next = OwnerOnNextPage(Storage);
        Assert.Equal("nobody", await OwnerOnNextPage(Storage, key: "other"));
        gate.SetResult();
        Assert.Equal("Ada", await next);
    }

    [Fact]
    public async Task Two_file_storages_of_one_folder_are_one_place()
    {
        await KeepRestored(new() { Storage = Files });
        Rename();
        Assert.Equal("Ada", await OwnerOnNextPage(new FileStorage(Folder)));
    }

    [Fact]
    public async Task The_same_key_in_another_storage_is_not_waited_for()
    {
        await KeepRestored();
        var gate = new TaskCompletionSource();
        Storage.BeforeWrite = () => gate.Task;
        Rename();
        Assert.Equal("nobody", await OwnerOnNextPage(new WatchedStorage(Files)));
        gate.SetResult();
    }

    [Fact]
    public async Task If_the_earlier_save_fails_that_is_reported_and_the_next_gets_what_is_stored()
    {
        var kept = await KeepRestored();
        Rename();
        await kept.FlushAsync();
        var reported = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        App.Errors.Subscribe(error => reported.TrySetResult(error.Exception.Message));
        Storage.BeforeWrite = () => throw new IOException("disk full");
        Rename("Bob");

        Assert.Equal("Ada", await OwnerOnNextPage(Storage));
        Assert.Contains("disk full", await Soon(reported.Task));
    }

    private async Task<string> OwnerOnNextPage(IStateStorage storage, string key = "cart")
    {
        var cart = App.CreateChild().Provide(new Cart("nobody", [], 0));
        await using var kept = cart.Persist(key, CartJson.Default.Cart, new() { Storage = storage, TimeProvider = Clock });
        await Soon(kept.WhenRestored());
        return cart.Value.Owner;
    }
}
