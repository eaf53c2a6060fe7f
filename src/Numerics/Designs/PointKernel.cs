using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ulam.Numerics.Simd;
using static Ulam.Numerics.Designs.ReplicatedPoints;

namespace Ulam.Numerics.Designs;

/// <summary><see cref="ReplicatedPoints"/> for rows of uniforms and samples, a group of lanes at a time.</summary>
[SkipLocalsInit]
internal sealed unsafe class PointKernel(ReplicatedPoints points, RowCall call) : RowKernel
{
    /// <summary>The points that the largest block spans.</summary>
    private const int RememberedPoints = 64;

    /// <summary>The lanes of one word of mask bits.</summary>
    private const int Batch = 64;

    private readonly double* uniforms = call.Arguments[0].Data;
    private readonly double* samples = call.Arguments[1].Data;
    private readonly Row dimensions = call.Arguments[2];
    private readonly double* result = call.Result.Data;

    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        if (dimensions.IsUniform && points.Covers((long)dimensions[0]) && AreInOrder(lanes))
        {
            RunInOrder((long)dimensions[0], lanes);
        }
        else
        {
            RunInAnyOrder(lanes);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Vector256<double> Place(Vector256<double> uniforms, Vector256<ulong> cells)
    {
        var shift = Vector256.Create(Lanes.RoundingShift);
        var sums = (cells | shift.AsUInt64()).AsDouble() - shift + uniforms;
        return Vector256.MinNative(sums * CellWidth, Vector256.Create(Lanes.BelowOne));
    }

    [MethodImpl(Jit.Inline)]
    private static void Place(double* source, double* target, Vector256<uint> digits, ReadOnlySpan<ulong> keys)
    {
        var cells = Scrambling.Reverse(Scrambling.Nested(digits, ScramblingKeys.Load(keys)));
        Place(Vector256.Load(source), Vector256.WidenLower(cells)).Store(target);
        Place(Vector256.Load(source + 4), Vector256.WidenUpper(cells)).Store(target + 4);
    }

    [MethodImpl(Jit.Inline)]
    private bool AreInOrder(int lanes)
    {
        Vector256<double> wanted = Vector256.Create(*samples) + Vector256<double>.Indices, differences = default;
        for (var lane = 0; lane < lanes; lane += 4, wanted += Vector256.Create(4.0))
        {
            differences |= Vector256.Load(samples + lane) ^ wanted;
        }

        return (long)*samples % Lanes.Group == 0 && differences.AsUInt64() == Vector256<ulong>.Zero;
    }

    /// <summary>Each group holds half the replicates of one point.</summary>
    [MethodImpl(Jit.Apart)]
    private void RunInOrder(long dimension, int lanes)
    {
        Span<ulong> keys = stackalloc ulong[Replicates], shuffleKeys = stackalloc ulong[Replicates];
        for (var replicate = 0; replicate < Replicates; replicate++)
        {
            keys[replicate] = points.Key(dimension, replicate);
        }

        var (first, isSobol, stretch) = ((long)*samples, points.IsSobol, uint.MaxValue);
        var sobol = isSobol ? SobolSequence.Coordinate((int)dimension, (uint)(first / Replicates)) : 0;
        for (var lane = 0; lane < lanes; lane += Lanes.Group)
        {
            var (point, replicate) = ((uint)((first + lane) >>> 4), (int)(first + lane) & (Replicates - 1));
            Vector256<uint> digits;
            if (isSobol)
            {
                sobol ^= replicate == 0 && lane > 0 ? SobolSequence.Step((int)dimension, point) : 0;
                digits = Vector256.Create(sobol);
            }
            else
            {
                for (var k = 0; k < Replicates && stretch != Stretch(point); k++)
                {
                    shuffleKeys[k] = Scrambling.Hash(keys[k], Stretch(point));
                }

                stretch = Stretch(point);
                digits = Scrambling.Shuffle(Vector256.Create(point), ShuffledBits(point), ScramblingKeys.Load(shuffleKeys[replicate..]));
            }

            Place(uniforms + lane, result + lane, digits, keys[replicate..]);
        }
    }

    /// <summary>As in a loop that some samples have left. The keys and digits are gathered lane by lane, and scrambled together.</summary>
    [MethodImpl(Jit.Apart)]
    private void RunInAnyOrder(int lanes)
    {
        ulong* keys = stackalloc ulong[Batch], shuffleKeys = stackalloc ulong[Batch];
        var digits = stackalloc uint[Batch];
        var known = stackalloc (long Place, uint Digits)[RememberedPoints];
        new Span<(long, uint)>(known, RememberedPoints).Clear();
        var (active, isSobol) = (call.Active, points.IsSobol);
        for (var start = 0; start < lanes; start += Batch)
        {
            var (fits, bits, length, drawing) = (true, 0, Math.Min(Batch, lanes - start), 0UL);
            for (var k = 0; k < length; k += 4)
            {
                drawing |= (ulong)Vector256.Load(active.Bits + start + k).ExtractMostSignificantBits() << k;
            }

            for (; drawing != 0 && fits; drawing &= drawing - 1)
            {
                var k = BitOperations.TrailingZeroCount(drawing);
                var sample = double.ConvertToIntegerNative<long>(samples[start + k]);
                var (dimension, point) = (double.ConvertToIntegerNative<long>(dimensions[start + k]), (uint)(sample >>> 4));
                keys[k] = points.Key(dimension, sample & (Replicates - 1));
                if (!isSobol)
                {
                    (digits[k], shuffleKeys[k]) = (point, Scrambling.Hash(keys[k], Stretch(point)));
                    (fits, bits) = (bits == 0 || bits == ShuffledBits(point), ShuffledBits(point));
                }
                else if (!points.Covers(dimension))
                {
                    fits = false;
                }
                else
                {
                    ref var entry = ref known[point % RememberedPoints];
                    var place = (dimension << 32) | point;
                    if (entry.Place != place)
                    {
                        entry = (place, SobolSequence.Coordinate((int)dimension, point));
                    }

                    digits[k] = entry.Digits;
                }
            }

            for (var k = 0; k < length && fits; k += Lanes.Group)
            {
                var group = Vector256.Load(digits + k);
                group = isSobol ? group : Scrambling.Shuffle(group, bits, ScramblingKeys.Load(new(shuffleKeys + k, Lanes.Group)));
                Place(uniforms + start + k, result + start + k, group, new(keys + k, Lanes.Group));
            }

            for (var lane = start; lane < start + length && !fits; lane++)
            {
                result[lane] = active[lane] ? points.Apply(uniforms[lane], samples[lane], dimensions[lane]) : 0.5;
            }
        }
    }
}
