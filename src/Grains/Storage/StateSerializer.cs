using System.Buffers;
using Orleans.Serialization;
using Orleans.Storage;

namespace Ulam.Grains.Storage;

/// <summary>Stored state is one byte that gives its format, then Orleans' binary encoding, which goes by field ids and aliases.</summary>
internal sealed class StateSerializer(Serializer serializer) : IGrainStorageSerializer
{
    /// <summary>A new field needs only a new id. Raise this when older programs must not read the state.</summary>
    public const byte Format = 1;

    public BinaryData Serialize<T>(T? input)
    {
        var buffer = new ArrayBufferWriter<byte>();
        buffer.Write([Format]);
        serializer.Serialize(input, buffer);
        return new BinaryData(buffer.WrittenMemory);
    }

    public T Deserialize<T>(BinaryData input)
    {
        if (typeof(T) == typeof(Undecoded))
        {
            return (T)(object)new Undecoded();
        }

        var bytes = input.ToMemory().Span;
        if (bytes is [> Format and var format, ..])
        {
            throw new JobRefusedException(
                $"the stored state has format {format}, but this version of Ulam reads format {Format}; upgrade it");
        }

        try
        {
            return serializer.Deserialize<T>(bytes[1..]) ?? throw new InvalidDataException("It is empty.");
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new JobRefusedException($"the stored state is damaged: {error.Message}");
        }
    }
}
