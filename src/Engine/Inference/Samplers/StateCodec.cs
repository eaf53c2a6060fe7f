using System.Runtime.InteropServices;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>Writes a chain's state or reads it, so that one list of fields serves both ways.</summary>
internal sealed class StateCodec(Stream stream, bool isReading)
{
    public void Sync<T>(ref T value) where T : unmanaged => Sync(new Span<T>(ref value));

    /// <summary>Every machine that .NET's vector kernels run on is little-endian.</summary>
    public void Sync<T>(Span<T> values) where T : unmanaged
    {
        if (isReading)
        {
            stream.ReadExactly(MemoryMarshal.AsBytes(values));
        }
        else
        {
            stream.Write(MemoryMarshal.AsBytes(values));
        }
    }

    /// <summary>An array whose length can change.</summary>
    public void SyncResized<T>(ref T[] values) where T : unmanaged
    {
        var length = values.Length;
        Sync(ref length);
        values = length == values.Length ? values : new T[length];
        Sync(values.AsSpan());
    }
}
