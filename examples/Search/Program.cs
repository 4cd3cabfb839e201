using DynamicData;
using Inheriteds.Reactive;
using Inheriteds.Reactive.Collections;

string[] fruit = ["pear", "peach", "plum", "pepino", "papaya", "persimmon"];
var slowLookupStarted = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);

using var scope = new InheritedScope();
var query = scope.Provide("");
var results = scope.ProvideAsync(context => context.Of(query), LookUp, new() { Debounce = TimeSpan.FromMilliseconds(100) });

using var binding = results
    .ConnectCache(found => found.Value ?? [], name => name)
    .Filter(name => name.Length <= 6)
    .SortAndBind(out var shown, StringComparer.Ordinal)
    .Subscribe();

query.Set("p");
await slowLookupStarted.Task;
query.Set("pl"); // Replaced within the debounce, so never looked up.
query.Set("pe");
await results.WhenLoaded();
await scope.WhenDelivered();
Console.WriteLine($"Results: {string.Join(", ", shown)}");

async Task<string[]> LookUp(string text, CancellationToken token)
{
    Console.WriteLine($"Looking up \"{text}\"");
    if (text == "p")
    {
        using var notice = token.Register(() => Console.WriteLine("\"p\" was overtaken"));
        slowLookupStarted.SetResult();
        await Task.Delay(TimeSpan.FromSeconds(10), token);
    }

    return [.. fruit.Where(name => name.StartsWith(text, StringComparison.Ordinal))];
}
