using Inheriteds.Equality;

var order = new Order("Ada", [new("Apple", 1.50m), new("Banana", 0.25m)]);
var copy = new Order("Ada", [new("Apple", 1.50m), new("Banana", 0.25m)]);
Console.WriteLine($"Two records with equal lists, by ==:  {order == copy}");
Console.WriteLine($"The same two, by DeepEquals:          {Equalone.DeepEquals(order, copy)}");
Console.WriteLine($"As keys of a set, by their contents:  {new HashSet<Order>([order, copy], EqualoneComparer.Deep<Order>()).Count} key");
Console.WriteLine($"Generated ==, in any order of tags:   {new Post(["rx", "net"], Views: 1) == new Post(["net", "rx"], Views: 2)}");

Console.WriteLine("What an edit changed:");
foreach (var difference in Equalone.Diff(order, new Order("Ada", [new("Apple", 1.75m)])))
{
    Console.WriteLine($"  {difference}");
}

internal sealed record Line(string Product, decimal Price);

internal sealed record Order(string Customer, List<Line> Lines);

[Equalone]
internal sealed partial record Post([EqualoneUnordered] string[] Tags, [EqualoneIgnore] int Views);
