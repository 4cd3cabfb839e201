namespace Inheriteds.Equality.Wrappers;

/// <summary>The wrappers around a value, which may wrap each other.</summary>
internal static class Layers
{
    public static int Count(object? value)
    {
        var count = 0;
        for (; value is IWrapper wrapper; value = wrapper.Value)
        {
            count++;
        }

        return count;
    }

    /// <summary>Takes off all but the innermost <paramref name="leave"/> wrappers.</summary>
    public static object? Unwrap(object? value, int leave = 0)
    {
        for (var layers = Count(value); layers > leave; layers--)
        {
            value = ((IWrapper)value!).Value;
        }

        return value;
    }
}
