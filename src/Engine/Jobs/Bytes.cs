using System.Text;

namespace Ulam.Engine.Jobs;

/// <summary>Partial results and checkpoints, little-endian on every machine.</summary>
internal static class Bytes
{
    public static byte[] Write(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using (var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true))
        {
            write(writer);
        }

        return stream.ToArray();
    }

    /// <exception cref="InvalidDataException">There are too few bytes, or some are left over.</exception>
    public static T Read<T>(byte[] bytes, Func<BinaryReader, T> read)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes), Encoding.UTF8);
        try
        {
            var value = read(reader);
            return reader.BaseStream.Position == bytes.Length ? value : throw new InvalidDataException("The stored work is longer than it should be.");
        }
        catch (EndOfStreamException cause)
        {
            throw new InvalidDataException("The stored work is cut short.", cause);
        }
    }
}
