using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>
/// So many elements of the first argument, from the position that the second gives: a row of a matrix, or a window of a series. A
/// position that failed its check gives the last ones.
/// </summary>
internal sealed unsafe class ConsecutiveElements(int count) : ArrayFunction(2)
{
    public override Shape? ResultShape(Shape a, Shape b) => b.IsScalar && count <= a.Size ? Shape.Vector(count) : null;

    public override double Cost(Shape a, Shape b) => 12 + (3.0 * count);

    [MethodImpl(Jit.Hot)]
    public override void Apply<V>(in ArrayCall call)
    {
        for (var lane = 0; lane < V.Width; lane++)
        {
            LaneArray source = call.A.AtLane(lane), result = call.Result.AtLane(lane);
            var first = LaneArray.ElementAt(*call.B.AtLane(lane).Element(0), source.Length - count + 1);
            source.Part(first, result.Shape).CopyTo<OneLane>(result);
        }
    }

    public override RowKernel? Bind(LaneArray a, LaneArray b, LaneArray result) =>
        Avx.IsSupported && a.IsShared && !b.IsShared ? new Transposing(a, b.Element(0), result) : null;

    /// <summary>Loads four elements for each of four lanes and transposes them, with a quarter of the loads of four gathers.</summary>
    private sealed class Transposing(LaneArray source, double* positions, LaneArray result) : RowKernel
    {
        private const int Batch = 256;

        [MethodImpl(Jit.Hot)]
        [SkipLocalsInit]
        public override void Run(int lanes)
        {
            var starts = stackalloc ulong[Batch];
            var unwanted = stackalloc double[Batch];
            var lastStart = Vector256.Create((ulong)(source.Length - result.Length)).AsUInt32();
            for (var first = 0; first < lanes; first += Batch)
            {
                // The low bits of the sum are the element, counted from 0. Whatever an idle lane holds, it stays in the array.
                var count = Math.Min(Batch, lanes - first);
                for (var lane = 0; lane < count; lane += 4)
                {
                    var shifted = Vector256.Load(positions + first + lane) + Vector256.Create(Lanes.RoundingShift - 1);
                    Vector256.Min(shifted.AsUInt32(), lastStart).AsUInt64().Store(starts + lane);
                }

                for (var column = 0; column < result.Length; column += 4)
                {
                    Transpose(column, result.Element(column) + first, starts, count, unwanted);
                }
            }
        }

        /// <summary>Fills four rows of the result. Columns past its end are not read, and their rows go to a place of their own.</summary>
        [MethodImpl(Jit.Apart)]
        private void Transpose(int column, double* row0, ulong* starts, nint lanes, double* unwanted)
        {
            const byte LowHalves = 0x20, HighHalves = 0x31;
            var left = result.Length - column;
            var isWanted = Vector256.LessThan(Vector256.Create(0.0, 1, 2, 3), Vector256.Create((double)left));
            double* elements = source.Element(column), row1 = left > 1 ? row0 + result.Stride : unwanted;
            double* row2 = left > 2 ? row1 + result.Stride : unwanted, row3 = left > 3 ? row2 + result.Stride : unwanted;
            for (nint lane = 0; lane < lanes; lane += 4)
            {
                var a = Avx.MaskLoad(elements + starts[lane], isWanted);
                var b = Avx.MaskLoad(elements + starts[lane + 1], isWanted);
                var c = Avx.MaskLoad(elements + starts[lane + 2], isWanted);
                var d = Avx.MaskLoad(elements + starts[lane + 3], isWanted);
                Vector256<double> evenOfAB = Avx.UnpackLow(a, b), evenOfCD = Avx.UnpackLow(c, d);
                Vector256<double> oddOfAB = Avx.UnpackHigh(a, b), oddOfCD = Avx.UnpackHigh(c, d);
                Avx.Permute2x128(evenOfAB, evenOfCD, LowHalves).Store(row0 + lane);
                Avx.Permute2x128(oddOfAB, oddOfCD, LowHalves).Store(row1 + lane);
                Avx.Permute2x128(evenOfAB, evenOfCD, HighHalves).Store(row2 + lane);
                Avx.Permute2x128(oddOfAB, oddOfCD, HighHalves).Store(row3 + lane);
            }
        }
    }
}
