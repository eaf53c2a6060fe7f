using System.Numerics;
using Ulam.Language.Semantics;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution;

/// <summary>How samples are spread over vectors. No result depends on it.</summary>
/// <param name="Width">The doubles in a vector: 8, 4, 2 or 1.</param>
/// <param name="LaneCount">The samples that run together: a power of two from 8 up.</param>
internal readonly record struct BlockLayout(int Width, int LaneCount)
{
    /// <summary>Rows for the generator, the masks and intermediate values, in a typical model.</summary>
    private const int WorkingRows = 4;

    /// <summary>More lanes spread each step's overhead, while the rows stay near the core; huge samples get few, to spare memory.</summary>
    public static BlockLayout For(Model model)
    {
        var rows = model.Variation.SampleNumbers + WorkingRows;
        int LanesWithin(long bytes, int most) =>
            1 << BitOperations.Log2((ulong)Math.Clamp(bytes / sizeof(double) / rows, Lanes.Group, most));
        // A step touches only some of the rows, so together they may be somewhat larger than the cache.
        var inFirstCache = LanesWithin(64 << 10, most: 1024);
        var inSecondCache = LanesWithin(1 << 20, most: 256);
        var inMemory = LanesWithin(32 << 20, most: 64);
        return new(Lanes.HardwareWidth, Math.Max(inFirstCache, Math.Max(inSecondCache, inMemory)));
    }

    public long BytesFor(Model model) => (model.Variation.SampleNumbers + WorkingRows) * RowArena.RowStride(LaneCount) * sizeof(double);
}
