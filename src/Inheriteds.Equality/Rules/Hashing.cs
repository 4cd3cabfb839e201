namespace Inheriteds.Equality.Rules;

/// <summary>
/// The arithmetic of content hashes. A value's hash is its label's, combined with each member's and then with each item's in turn,
/// or with the sum of the mixed items' if they have no order. Null hashes to zero. Sixty-four bits keep collisions out of large sets.
/// </summary>
internal static class Hashing
{
    private const ulong Odd = 0x9E3779B97F4A7C15;

    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 32)) * Odd;
        value = (value ^ (value >> 29)) * Odd;
        return value ^ (value >> 32);
    }

    public static ulong Combine(ulong hash, ulong next) => Mix((hash * Odd) + next + 1);

    public static ulong Widen(int hash) => (uint)hash;

    public static int Fold(ulong hash) => (int)(hash ^ (hash >> 32));
}
