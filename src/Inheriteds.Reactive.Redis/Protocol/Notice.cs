namespace Inheriteds.Reactive.Redis.Protocol;

/// <summary>A small write, told whole in its message. It counts only for a mirror that is at its basis; to any other, it is a prompt to read.</summary>
internal sealed record Notice(string Stamp, string Basis, long WrittenAt, Field[] Fields)
{
    // Redis keeps a copy for each slow subscriber.
    private const int MostBytes = 8192;
    private const byte Mark = 1;

    /// <summary>The message of a write. A large one has its stamp alone.</summary>
    public static byte[] Of(Attempt write, long now)
    {
        if (write.Edits.Sum(edit => (long)edit.Name.Length + edit.After.Length) > MostBytes)
        {
            return System.Text.Encoding.UTF8.GetBytes(write.Stamp);
        }

        using var content = new MemoryStream();
        using var writer = new BinaryWriter(content);
        writer.Write(Mark);
        writer.Write(write.Stamp);
        writer.Write(write.Basis.Stamp);
        writer.Write(now);
        foreach (var (name, _, after) in write.Edits)
        {
            writer.Write(name);
            writer.Write((ushort)after.Length);
            writer.Write(after);
        }

        return content.ToArray();
    }

    /// <summary>Null for any other message.</summary>
    public static Notice? Parse(byte[]? message)
    {
        if (message is not [Mark, ..])
        {
            return null;
        }

        try
        {
            using var reader = new BinaryReader(new MemoryStream(message, 1, message.Length - 1));
            var (stamp, basis, writtenAt, fields) = (reader.ReadString(), reader.ReadString(), reader.ReadInt64(), new List<Field>());
            while (reader.BaseStream.Position < reader.BaseStream.Length)
            {
                fields.Add(new(reader.ReadString(), reader.ReadBytes(reader.ReadUInt16())));
            }

            return new(stamp, basis, writtenAt, [.. fields]);
        }
        catch (Exception failure) when (failure is IOException or FormatException)
        {
            return null;
        }
    }

    /// <summary>What a read from its basis would have answered.</summary>
    public Reply After(Position basis) => new(Outcome.Read, new(basis.Epoch, basis.Version + Fields.Length, Stamp)) { WrittenAt = WrittenAt, Fields = Fields };
}
