using CommunityToolkit.Mvvm.ComponentModel;

namespace Inheriteds.Equality.Tests;

public partial class MvvmTests
{
    [Fact]
    public void Generated_equality_sees_a_property_that_another_generator_completes()
    {
        Alike(new Person { Name = "Ada", Tags = [1, 2], Clicks = 1 }, new Person { Name = "Ada", Tags = [2, 1], Clicks = 2 });
        Unlike(new Person { Name = "Ada" }, new Person { Name = "Eve" });
        Unlike(new Person { Age = 1 }, new Person { Age = 2 });
        Unlike(new Person { Tags = [1] }, new Person { Tags = [2] });
        Unlike(new Person { Title = "Dr" }, new Person());
        Unlike(new Badge { Text = "a" }, new Badge { Text = "b" });
    }

    [Fact]
    public void To_a_store_two_view_models_differ() => EqualUnder("SDUT", new Person { Name = "Ada" }, new Person { Name = "Ada" });

    [Equalone]
    private sealed partial class Person : ObservableObject
    {
        [ObservableProperty]
        private int _age;

        [ObservableProperty]
        public partial string Name { get; set; }

        [ObservableProperty]
        public partial string Title { get; set; } = "";

        [ObservableProperty]
        [EqualoneUnordered]
        public partial int[] Tags { get; set; }

        [ObservableProperty]
        [EqualoneIgnore]
        public partial int Clicks { get; set; }
    }

#pragma warning disable MVVMTK0032 // The attribute is for classes that have another base.
    [Equalone]
    [INotifyPropertyChanged]
    private sealed partial class Badge
    {
        [ObservableProperty]
        public partial string Text { get; set; }
    }
#pragma warning restore MVVMTK0032
}
