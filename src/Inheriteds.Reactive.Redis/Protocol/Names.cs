using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;

namespace Inheriteds.Reactive.Redis.Protocol;

internal static class Names
{
    public const string DefaultPrefix = "inheriteds:";

    private static readonly UTF8Encoding Strict = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static string Random() => RandomNumberGenerator.GetHexString(16, lowercase: true);

    /// <summary>Refuses an empty name, and one with half a surrogate pair, which would get the same key as another.</summary>
    public static string Require(string name, [CallerArgumentExpression(nameof(name))] string? parameter = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(name, parameter);
        try
        {
            _ = Strict.GetByteCount(name);
            return name;
        }
        catch (EncoderFallbackException cause)
        {
            throw new ArgumentException("The name has half of a surrogate pair, which a Redis key cannot hold. Use valid text.", parameter, cause);
        }
    }
}
