using System.Runtime.InteropServices;

namespace Ulam.Numerics.Simd;

/// <summary>Zeroed native memory, aligned to cache lines and freed all at once.</summary>
/// <param name="lanes">The lanes of a varying row.</param>
internal sealed unsafe class RowArena(int lanes) : IDisposable
{
    private const int ChunkLength = 8192;

    private readonly List<nint> chunks = [];
    private double* next;
    private long left;

    public int LaneCount => lanes;

    public Row NewRow() => Row.Varying(Allocate(RowStride(lanes)));

    public Row NewUniformRow(double value = 0)
    {
        var row = Row.Uniform(Allocate(Lanes.Group));
        row.Broadcast<OneLane>(value);
        return row;
    }

    /// <summary>Long rows are padded, since loads stall behind stores that lie a multiple of 4 kB away.</summary>
    public static int RowStride(int lanes) => lanes >= 64 ? lanes + Lanes.Group : lanes;

    public double* Allocate(long length)
    {
        length = (Math.Max(length, 1) + Lanes.Group - 1) & -Lanes.Group;
        if (length > ChunkLength / 2)
        {
            return NewChunk(length);
        }

        if (length > left)
        {
            next = NewChunk(ChunkLength);
            left = ChunkLength;
        }

        left -= length;
        next += length;
        return next - length;
    }

    public void Dispose()
    {
        chunks.ForEach(chunk => NativeMemory.AlignedFree((void*)chunk));
        chunks.Clear();
        left = 0;
    }

    private double* NewChunk(long length)
    {
        var bytes = (nuint)length * sizeof(double);
        var chunk = NativeMemory.AlignedAlloc(bytes, 64);
        chunks.Add((nint)chunk);
        NativeMemory.Clear(chunk, bytes);
        return (double*)chunk;
    }
}
