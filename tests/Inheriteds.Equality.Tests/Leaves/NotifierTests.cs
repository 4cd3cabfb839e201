using System.Collections.ObjectModel;
using System.ComponentModel;

namespace Inheriteds.Equality.Tests;

public class NotifierTests
{
    [Fact]
    public void Two_collections_that_raise_events_differ_to_the_strict_comparers_alone()
    {
        EqualUnder("SDUT", new ObservableCollection<int>(), new ObservableCollection<int>());
        EqualUnder("SDUT", new ReadOnlyObservableCollection<int>([1]), new ReadOnlyObservableCollection<int>([1]));
        EqualUnder("SDUT", new BindingList<int>([1]), new BindingList<int>([1]));
        Assert.False(EqualoneComparer.Exact<IList<int>>().Equals(new ObservableCollection<int>(), new ObservableCollection<int>()));
    }

    [Fact]
    public void So_do_two_objects_whatever_their_Equals_says()
    {
        EqualUnder("SDUT", new Model(), new Model());
        EqualUnder("SDUT", new Alarm(), new Alarm());
    }

    [Fact]
    public void One_equals_itself()
    {
        ObservableCollection<int> items = [1];
        EqualUnder("SDUTX", items, items);
    }

    private sealed class Model : INotifyPropertyChanged
    {
        event PropertyChangedEventHandler INotifyPropertyChanged.PropertyChanged
        {
            add { }
            remove { }
        }

        public override bool Equals(object obj) => obj is Model;

        public override int GetHashCode() => 0;
    }

    private sealed record Alarm
    {
        public event Action Changed;

        public void Raise() => Changed?.Invoke();
    }
}
