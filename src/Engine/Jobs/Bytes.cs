using System.Runtime.InteropServices;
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
            return reader.BaseStream.Position == bytes.Length
                ? value
                : throw new InvalidDataException("The stored work is longer than it should be.");
        }
        catch (EndOfStreamException cause)
        {
            throw new InvalidDataException("The stored work is cut short.", cause);
        }
    }

    public static void RequireFormat(this BinaryReader reader, int known)
    {
        if (reader.ReadInt32() is var format && format != known)
        {
            throw new InvalidDataException($"The checkpoint has format {format}, which this version cannot read.");
        }
    }

    /// <summary>As it stands in memory, which is little-endian wherever the vector kernels run.</summary>
    public static void WriteArray<T>(this BinaryWriter writer, ReadOnlySpan<T> values) where T : unmanaged
    {
        writer.Write(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values));
    }

    public static T[] ReadArray<T>(this BinaryReader reader) where T : unmanaged
    {
        var length = reader.ReadInt32();
        var values = length >= 0 && length <= reader.BaseStream.Length ? new T[length] : throw new EndOfStreamException();
        reader.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }
}
