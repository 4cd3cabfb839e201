namespace Shop;

/// <summary>Stands in for a UI: it notes which subscribers were called, and which were spared.</summary>
internal sealed class Screen
{
    private readonly List<string> _names = [];
    private readonly Dictionary<string, string> _fired = [];

    public void Show<T>(string name, IObservable<T> stream, Func<T, string> render)
    {
        _names.Add(name);
        stream.Subscribe(value => _fired[name] = render(value));
    }

    public void Print()
    {
        foreach (var name in _names.Where(_fired.ContainsKey))
        {
            Console.WriteLine($"  fired  {name,-9} {_fired[name]}");
        }

        if (_names.Except(_fired.Keys).ToList() is [_, ..] quiet)
        {
            Console.WriteLine($"  quiet  {string.Join(", ", quiet)}");
        }

        _fired.Clear();
    }
}
