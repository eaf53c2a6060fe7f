using System.Numerics;
using System.Runtime.CompilerServices;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Steps;

/// <summary>
/// Packs a region's active lanes at the front, so that its steps run over fewer lanes. It exchanges lanes only in the rows that the
/// region uses, and undoes the exchanges when the region ends, so nothing outside it sees them.
/// </summary>
/// <param name="mask">The region's own.</param>
/// <param name="rows">What the region uses and outlives one pass through it, apart from the streams.</param>
/// <param name="streams">Null if the region does not draw.</param>
/// <param name="laneCost">What carrying an idle lane through one pass is reckoned to cost, in additions.</param>
/// <param name="capacity">The lanes of a block.</param>
internal sealed unsafe class Compactor(LaneMask mask, nint[] rows, LaneStreams? streams, double laneCost, int capacity)
{
    // In additions to one lane, as measured on AVX-512.
    private const int ExchangeCost = 16;
    private const int SearchCost = 30;
    private const int FixedCost = 600;

    private nint[] rows = rows;

    /// <summary>Rows that nothing reads after the region. Their active lanes are only moved, at a quarter of the cost.</summary>
    private nint[] spentRows = [.. streams?.State.Select(row => (nint)row.Data) ?? []];

    private int[] holes = [];
    private int[] movers = [];
    private int exchanges;
    private double waste;

    /// <summary>Must be called if a draw can follow the region.</summary>
    public void KeepStreams() => (rows, spentRows) = ([.. rows, .. spentRows], []);

    [MethodImpl(Jit.Inline)]
    public void Reset() => (exchanges, waste) = (0, 0);

    /// <summary>The lanes to run from now on. It packs once idle lanes have cost as much as packing would.</summary>
    [MethodImpl(Jit.Inline)]
    public int Pack<V>(int lanes) where V : struct, ILanes<V>
    {
        var packed = Lanes.RoundUp(mask.Count);
        waste += (lanes - packed) * laneCost;
        var likelyExchanges = (double)mask.Count * (lanes - packed) / lanes;
        var exchangeCost = SearchCost + (rows.Length * ExchangeCost) + (spentRows.Length * ExchangeCost / 4);
        if (packed == lanes || waste < FixedCost + (likelyExchanges * exchangeCost))
        {
            return lanes;
        }

        waste = 0;
        Exchange<V>(packed, lanes);
        return packed;
    }

    [MethodImpl(Jit.Hot)]
    public void Unpack()
    {
        fixed (int* hole = holes, mover = movers)
        {
            for (var r = 0; r < rows.Length && exchanges > 0; r++)
            {
                var row = (long*)rows[r];
                for (var k = exchanges - 1; k >= 0; k--)
                {
                    (row[hole[k]], row[mover[k]]) = (row[mover[k]], row[hole[k]]);
                }
            }
        }

        exchanges = 0;
    }

    public int LaneBeforePacking(int lane)
    {
        for (var k = exchanges - 1; k >= 0; k--)
        {
            if (lane == holes[k])
            {
                lane = movers[k];
            }
            else if (lane == movers[k])
            {
                lane = holes[k];
            }
        }

        return lane;
    }

    /// <summary>Lists the lanes from <paramref name="start"/> to <paramref name="end"/> whose bit, after flipping, is set.</summary>
    [MethodImpl(Jit.Inline)]
    private int List<V>(int start, int end, ulong flip, int* found, int wanted) where V : struct, ILanes<V>
    {
        var count = 0;
        for (; start < end && count < wanted; start += 64)
        {
            var span = Math.Min(64, end - start);
            ulong bits = 0;
            for (var i = 0; i < span; i += V.Width)
            {
                bits |= (ulong)V.LaneBits(V.Load(mask.Bits + start + i)) << i;
            }

            for (bits = (bits ^ flip) & (ulong.MaxValue >> (64 - span)); bits != 0 && count < wanted; bits &= bits - 1)
            {
                found[count++] = start + BitOperations.TrailingZeroCount(bits);
            }
        }

        return count;
    }

    [MethodImpl(Jit.Apart)]
    private void Exchange<V>(int packed, int lanes) where V : struct, ILanes<V>
    {
        // Each exchange sends an idle lane out for good, so there are fewer exchanges than lanes.
        if (holes.Length == 0)
        {
            (holes, movers) = (new int[capacity], new int[capacity]);
        }

        streams?.Separate();
        fixed (int* hole = &holes[exchanges], mover = &movers[exchanges])
        {
            var count = List<V>(packed, lanes, 0, mover, lanes);
            List<V>(0, packed, ulong.MaxValue, hole, count);
            for (var k = 0; k < count; k++)
            {
                ((long*)mask.Bits)[hole[k]] = -1;
            }

            foreach (long* row in rows)
            {
                for (var k = 0; k < count; k++)
                {
                    (row[hole[k]], row[mover[k]]) = (row[mover[k]], row[hole[k]]);
                }
            }

            foreach (long* row in spentRows)
            {
                for (var k = 0; k < count; k++)
                {
                    row[hole[k]] = row[mover[k]];
                }
            }

            exchanges += count;
        }
    }
}
