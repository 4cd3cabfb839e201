using System.Collections.Specialized;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Inheriteds.Equality.Reflection;

/// <summary>Finds the objects that can be listened to. Two of them are never interchangeable, however alike: a listener on one does not hear the other.</summary>
internal static class Events
{
    public static bool AreRaisedBy(object sample) => sample is not ValueType && (Runtime.CanReflect ? HasAny(sample.GetType()) : Notifies(sample));

    private static bool Notifies(object sample) => sample is INotifyPropertyChanged or INotifyCollectionChanged or IBindingList;

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "The trimmer removes only an event to which no code listens.")]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The trimmer removes only an event to which no code listens.")]
    private static bool HasAny(Type type)
    {
        foreach (var face in Runtime.InterfacesOf(type))
        {
            if (face.GetEvents().Length > 0)
            {
                return true;
            }
        }

        return type.GetEvents(BindingFlags.Instance | BindingFlags.Public).Length > 0;
    }
}
