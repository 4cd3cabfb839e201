#region equality
#region equality-generated
using Inheriteds.Equality;
#endregion
#endregion

namespace Manual.Tests.Samples.Equality;

public class EqualitySamples : SampleTest
{
    [Fact]
    public void Records_that_hold_equal_lists_are_deeply_equal()
    {
        #region equality
        var order = new Order([new Line("Apple", 2)]);
        var copy = new Order([new Line("Apple", 2)]);
        var edited = new Order([new Line("Apple", 3)]);

        Console.WriteLine(order == copy);                    // prints: False
        Console.WriteLine(Equalone.DeepEquals(order, copy)); // prints: True
        Console.WriteLine(Equalone.Diff(order, edited)[0]);  // prints: Lines[0].Count: 2 -> 3

        var distinct = new HashSet<Order>([order, copy, edited], EqualoneComparer.Deep<Order>());
        Console.WriteLine(distinct.Count);                   // prints: 2
        #endregion

        AssertPrintsAsCommented("equality");
    }

    [Fact]
    public void Exact_sees_what_an_entitys_Equals_overlooks()
    {
        #region equality-entities
        var (ada, renamed) = (new Customer(1, "Ada"), new Customer(1, "Eve"));

        Console.WriteLine(EqualoneComparer.Strict<Customer>().Equals(ada, renamed)); // prints: True
        Console.WriteLine(Equalone.FindOverlooked(ada, renamed));                    // prints: Name
        Console.WriteLine(EqualoneComparer.Exact<Customer>().Equals(ada, renamed));  // prints: False
        #endregion

        AssertPrintsAsCommented("equality-entities");
    }

    [Fact]
    public void Wrappers_and_subclasses_compare_by_contents()
    {
        #region equality-wrappers
        int[] scores = [1, 2];
        Console.WriteLine(Equalone.Deep(scores, unordered: true).Matches(new List<int> { 2, 1 })); // prints: True
        Console.WriteLine(new Player("ada", [1, 2]) == new Player("ADA", [2, 1]));                 // prints: True
        #endregion

        AssertPrintsAsCommented("equality-wrappers");
        Assert.False(Equalone.Deep(scores).Equals(scores));
        Assert.False(Equalone.Deep(scores) == Equalone.Shallow(scores));
    }

    [Fact]
    public void Generated_equality_follows_the_attributes()
    {
        #region equality-generated
        Console.WriteLine(new Post(["rx", "net"], Views: 1) == new Post(["net", "rx"], Views: 2)); // prints: True
        #endregion

        AssertPrintsAsCommented("equality-generated");
    }
}

#region equality
public record Line(string Product, int Count);

public record Order(List<Line> Lines);
#endregion

#region equality-entities
public sealed record Customer(int Id, string Name)
{
    public bool Equals(Customer? other) => Id == other?.Id;

    public override int GetHashCode() => Id;
}
#endregion

#region equality-wrappers
public class Player(string name, int[] scores) : EqualoneObject
{
    protected override IEnumerable<object?> Equalones => [name.ToUpperInvariant(), Equalone.Deep(scores, unordered: true)];
}
#endregion

#region equality-generated
[Equalone]
public partial record Post([EqualoneUnordered] string[] Tags, [EqualoneIgnore] int Views);
#endregion
