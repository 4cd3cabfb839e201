using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Turns values into the form that <c>Persist</c> stores, and back, for code that sends or keeps them by itself. It is thread-safe.</summary>
public sealed class StateCodec<T>
    where T : notnull
{
    private readonly StoredForm<T> _form;

    /// <summary>Creates a codec that finds the type's members by reflection, with the default options.</summary>
    [RequiresUnreferencedCode(Reflecting.Warning)]
    [RequiresDynamicCode(Reflecting.Warning)]
    public StateCodec(T initial)
        : this(initial, Reflecting.ContractOf<T>())
    {
    }

    /// <summary>Creates a codec that finds the type's members by reflection.</summary>
    /// <inheritdoc cref="StateCodec{T}(T, JsonTypeInfo{T}, PersistenceOptions)"/>
    [RequiresUnreferencedCode(Reflecting.Warning)]
    [RequiresDynamicCode(Reflecting.Warning)]
    public StateCodec(T initial, PersistenceOptions? options)
        : this(initial, Reflecting.ContractOf<T>(), options)
    {
    }

    /// <summary>Creates a codec with a given JSON contract, such as a source-generated one.</summary>
    /// <param name="initial">Gives missing members their values, and collections their comparers.</param>
    /// <param name="typeInfo">The contract.</param>
    /// <param name="options">Its <see cref="PersistenceOptions.Migrations"/> and <see cref="PersistenceOptions.MaxBytes"/> are used.</param>
    /// <exception cref="PersistenceException">The initial value cannot be stored. The message names the member.</exception>
    public StateCodec(T initial, JsonTypeInfo<T> typeInfo, PersistenceOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(initial);
        _form = (options ?? new()).FormOf(typeInfo, initial);
    }

    /// <summary>Gives the value's stored form: one line of UTF-8 JSON, unless the contract indents.</summary>
    /// <exception cref="PersistenceException">The value cannot be written, or is over the size limit.</exception>
    public byte[] Encode(T value)
    {
        ArgumentNullException.ThrowIfNull(value);
        try
        {
            return _form.Write(value);
        }
        catch (UnusableException cause)
        {
            throw new PersistenceException($"Could not encode {typeof(T).Name}: {cause.Message}", cause);
        }
    }

    /// <summary>Reads a stored form, and migrates it to this app's schema.</summary>
    /// <exception cref="PersistenceException">The bytes are unreadable, or <see cref="PersistenceException.IsFromNewerVersion"/>.</exception>
    public DecodedState<T> Decode(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            return _form.Read(bytes);
        }
        catch (UnusableException cause)
        {
            throw new PersistenceException($"Could not decode {typeof(T).Name}: {cause.Message}", cause);
        }
    }

    /// <summary>Names the first part of a value that its decoded copy lacks, such as a private setter's, with the remedy. Null if none is found.</summary>
    public string? FindLoss(T value, T copy) => _form.FindLoss(value, copy);
}
