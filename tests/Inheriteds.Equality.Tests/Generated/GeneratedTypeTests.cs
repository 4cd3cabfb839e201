namespace Inheriteds.Equality.Tests;

public partial class GeneratedTypeTests
{
    private static readonly Marked Sample = new([1, 2], [L()], new Box(1), "a", 0);

    [Fact]
    public void Member_attributes_hold_for_Equals_Strict_and_Diff()
    {
        Marked[] same = [Sample with { Bag = [2, 1] }, Sample with { Row = [Sample.Row[0]] }, Sample with { Name = "A" }, Sample with { Views = 9 }];
        Marked[] different = [Sample with { Bag = [2, 2] }, Sample with { Row = [L()] }, Sample with { Owner = new Box(1) }, Sample with { Name = null }];
        Assert.All(same, other => Alike(Sample, other));
        Assert.All(same, other => Assert.True(Strictly(Sample, other) && Diff(Sample, other).Count == 0));
        Assert.All(different, other => Assert.False(Sample == other || Strictly(Sample, other) || Diff(Sample, other).Count == 0));
    }

    [Fact]
    public void A_derived_class_counts_its_own_and_its_bases_private_members()
    {
        Animal dog = new Dog([1], "a");
        Alike(dog, new Dog([1], "a"));
        Assert.All([new Dog([2], "a"), new Dog([1], "b"), new Animal([1]), null], other => Assert.True(dog != other && other != dog));
    }

    [Fact]
    public void Member_attributes_hold_under_every_comparer()
    {
        EqualUnder("SDUTX", Sample, Sample with { Bag = [2, 1], Name = "A", Views = 9 });
        EqualUnder("", Sample, Sample with { Row = [L()] });
        EqualUnder("SDUT", Sample with { Row = [new GeneratedBox(1)] }, Sample with { Row = [new GeneratedBox(1.0)] });
        EqualUnder("", Sample, Sample with { Owner = new Box(1) });
        EqualUnder("", Sample, Sample with { Name = "b" });
        EqualUnder("SDUTX", new Rows([[1, 2], [3]]), new Rows([[3], [1, 2]]));
        EqualUnder("U", new Rows([[1, 2]]), new Rows([[2, 1]]));
        HashApart(Sample, Sample with { Name = "b" }, Sample with { Bag = [1] });
    }

    [Fact]
    public void What_a_plain_subclass_adds_to_a_generated_type_counts()
    {
        EqualUnder("SDUTX", new Cat([1], 9), new Cat([1], 9));
        EqualUnder("S", new Cat([1], 9), new Cat([1], 8));
        EqualUnder("", new Cat([1], 9), new Cat([2], 9));
    }

    [Fact]
    public void A_subclass_that_writes_its_own_Equals_can_call_the_generated_one()
    {
        Animal bird = new Bird([1], 2);
        Alike(bird, new Bird([1], 2));
        EqualUnder("SDUTX", bird, new Bird([1], 2));
        Assert.True(bird == new Bird([1], 2) && ((Bird)bird).Equals(new Bird([1], 2)));
        Assert.All<Animal>([new Bird([2], 2), new Bird([1], 3), new Animal([1]), null], other => Assert.False(bird == other || bird.Equals(other) || other == bird));
    }

    [Fact]
    public void Generic_structs_and_derived_records_compare_deeply()
    {
        Assert.True(new Cell<int[]> { Value = [1] } == new Cell<int[]> { Value = [1] });
        Assert.True(new Cell<int[]> { Value = [1] } != default);
        Alike(new Square([1], [2]), new Square([1], [2]));
        Assert.True(new Square([1], [2]) != (Shape)new Square([1], [3]) && new Square([1], [2]) != new Square([0], [2]));
    }

    [Equalone]
    private sealed partial record Marked(
        [EqualoneUnordered] int[] Bag,
        [property: EqualoneShallow] object[] Row,
        [EqualoneReference] Box Owner,
        [EqualoneComparer(typeof(StringComparer), nameof(StringComparer.OrdinalIgnoreCase))] string Name,
        [EqualoneIgnore] int Views);

    [Equalone]
    private partial class Animal(List<int> legs)
    {
        private readonly List<int> _legs = legs;

        public int Legs => _legs.Count;
    }

    [Equalone]
    private sealed partial class Dog(List<int> legs, string name) : Animal(legs)
    {
        public string Name { get; } = name;
    }

    private sealed class Bird(List<int> legs, int wings) : Animal(legs), IEquatable<Bird>
    {
        public int Wings { get; } = wings;

        public bool Equals(Bird other) => base.Equals(other) && other.Wings == Wings;

        public override bool Equals(object obj) => Equals(obj as Bird);

        public override int GetHashCode() => HashCode.Combine(base.GetHashCode(), Wings);
    }

    private sealed class Cat(List<int> legs, int lives) : Animal(legs)
    {
        public int Lives { get; } = lives;
    }

    [Equalone]
    private sealed partial record Rows([EqualoneUnordered] int[][] Items);

    [Equalone]
    private partial struct Cell<T>
    {
        public T Value { get; init; }
    }

    [Equalone]
    private abstract partial record Shape(int[] Origin);

    [Equalone]
    private sealed partial record Square(int[] Origin, int[] Sides) : Shape(Origin);
}
