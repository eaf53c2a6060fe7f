using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>
/// A vector is a row on the left and a column on the right. Each element is a sum of fused products in order, starting from 0.
/// Eight elements are summed at a time, so that none waits for its own last step.
/// </summary>
internal sealed unsafe class MatrixProduct() : ArrayFunction(2)
{
    private const int Tile = 8;

    /// <summary>For each tile, the terms outside which a fixed factor has only zeros. Null if there are too few to skip.</summary>
    private Band[]? bands;

    /// <summary>The same product for operands of which one may be known, so that the zeros of a triangular factor can be skipped.</summary>
    public static MatrixProduct For(Shape a, Shape b, double[]? knownA, double[]? knownB)
    {
        var tiling = new Tiling(a, b);
        if ((tiling.IsAcrossColumns ? knownB : knownA) is not { } factor)
        {
            return new();
        }

        var bands = new Band[(tiling.Lines + Tile - 1) / Tile];
        for (var tile = 0; tile < bands.Length; tile++)
        {
            var (start, end) = (tiling.Inner, 0);
            for (var line = tile * Tile; line < Math.Min((tile + 1) * Tile, tiling.Lines); line++)
            {
                for (var k = 0; k < tiling.Inner; k++)
                {
                    if (factor[(line * tiling.LineStep) + (k * tiling.TermStep)] != 0)
                    {
                        (start, end) = (Math.Min(start, k), Math.Max(end, k + 1));
                    }
                }
            }

            bands[tile] = new(Math.Min(start, end), end);
        }

        // Skipping costs a look at each element of the other operand and of the result.
        var skipped = bands.Sum(band => (long)Tile * (tiling.Inner - (band.End - band.Start)));
        return new() { bands = skipped > 4L * (tiling.Inner + tiling.Lines) ? bands : null };
    }

    public override string Expects => "as many columns on the left as rows on the right";

    public override Shape? ResultShape(Shape a, Shape b) => (a.Rank, b.Rank) switch
    {
        (2, 2) when a.Columns == b.Rows => Shape.Matrix(a.Rows, b.Columns),
        (2, 1) when a.Columns == b.Rows => Shape.Vector(a.Rows),
        (1, 2) when a.Rows == b.Rows => Shape.Vector(b.Columns),
        (1, 2) when b.Rows == 1 => Shape.Matrix(a.Rows, b.Columns),
        (1, 1) when a.Rows == b.Rows => Shape.Scalar,
        _ => null,
    };

    public override double Cost(Shape a, Shape b) => 2.0 * a.Size * b.Columns;

    [MethodImpl(Jit.Hot)]
    public override void Apply<V>(in ArrayCall call)
    {
        var tiling = new Tiling(call.A.Shape, call.B.Shape);
        var (lines, common) = tiling.IsAcrossColumns ? (call.B, call.A) : (call.A, call.B);
        for (var pass = 0; pass < tiling.Passes; pass++)
        {
            var shared = new LaneArray((nint)common.Element(pass * tiling.PassStep), common.Stride, common.Shape);
            var results = call.Result.Part(pass * tiling.ResultPassStep, call.Result.Shape);

            // 0 times an infinity is NaN, and adding a product of 0 can turn -0 into 0. Otherwise a zero changes nothing.
            var canSkip = bands is not null && IsFinite<V>(shared, tiling.Inner, tiling.CommonStep);
            if (canSkip)
            {
                Multiply<V>(tiling, lines, shared, results, bands, call.Cancellation);
            }

            if (!canSkip || HasNegativeZero<V>(results, tiling.Lines, tiling.ResultLineStep))
            {
                Multiply<V>(tiling, lines, shared, results, null, call.Cancellation);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static bool IsFinite<V>(LaneArray array, nint count, nint step) where V : struct, ILanes<V>
    {
        V others = 0;
        for (nint k = 0; k < count; k++)
        {
            others |= ~(V.Abs(array.Get<V>(k * step)) <= double.MaxValue);
        }

        return !Lanes.Any(others);
    }

    [MethodImpl(Jit.Inline)]
    private static bool HasNegativeZero<V>(LaneArray array, nint count, nint step) where V : struct, ILanes<V>
    {
        V found = 0;
        for (nint k = 0; k < count; k++)
        {
            found |= V.EqualBits(array.Get<V>(k * step), -0.0);
        }

        return Lanes.Any(found);
    }

    [MethodImpl(Jit.Hot)]
    private static void Multiply<V>(
        in Tiling tiling, LaneArray lines, LaneArray common, LaneArray results, Band[]? bands, CancellationToken cancellation)
        where V : struct, ILanes<V>
    {
        for (var first = 0; first < tiling.Lines; first += Tile)
        {
            cancellation.ThrowIfCancellationRequested();
            var (start, end) = bands?[first / Tile] ?? new(0, tiling.Inner);
            var tile = new TileCall(
                lines.Part((first * tiling.LineStep) + (start * tiling.TermStep), lines.Shape),
                common.Part(start * tiling.CommonStep, common.Shape),
                results.Part(first * tiling.ResultLineStep, results.Shape),
                Math.Min(Tile, tiling.Lines - first),
                end - start);
            if (lines.IsShared)
            {
                SumTile<V, Yes>(tiling, tile);
            }
            else
            {
                SumTile<V, No>(tiling, tile);
            }
        }
    }

    /// <summary>A short tile repeats its last line, which takes no longer than waiting for the sums would.</summary>
    [MethodImpl(Jit.Apart)]
    private static void SumTile<V, TShared>(in Tiling tiling, in TileCall tile)
        where V : struct, ILanes<V>
        where TShared : struct, IChoice
    {
        nint last = tile.Lines - 1, apart = tiling.LineStep * tile.Factor.Stride, step = tiling.TermStep * tile.Factor.Stride;
        double* p0 = tile.Factor.Element(0), p1 = p0 + (Math.Min(1, last) * apart), p2 = p0 + (Math.Min(2, last) * apart);
        double* p3 = p0 + (Math.Min(3, last) * apart), p4 = p0 + (Math.Min(4, last) * apart), p5 = p0 + (Math.Min(5, last) * apart);
        double* p6 = p0 + (Math.Min(6, last) * apart), p7 = p0 + (last * apart), common = tile.Common.Element(0);
        var (commonStep, isCommonShared) = (tiling.CommonStep * tile.Common.Stride, tile.Common.IsShared);
        V s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
        for (nint k = 0, end = tile.Terms * step; k < end; k += step, common += commonStep)
        {
            V x = isCommonShared ? *common : V.Load(common);
            s0 = V.Fma(Term<V, TShared>(p0 + k), x, s0);
            s1 = V.Fma(Term<V, TShared>(p1 + k), x, s1);
            s2 = V.Fma(Term<V, TShared>(p2 + k), x, s2);
            s3 = V.Fma(Term<V, TShared>(p3 + k), x, s3);
            s4 = V.Fma(Term<V, TShared>(p4 + k), x, s4);
            s5 = V.Fma(Term<V, TShared>(p5 + k), x, s5);
            s6 = V.Fma(Term<V, TShared>(p6 + k), x, s6);
            s7 = V.Fma(Term<V, TShared>(p7 + k), x, s7);
        }

        var (results, spacing) = (tile.Results, tiling.ResultLineStep);
        results.Set(0, s0);
        results.Set(Math.Min(1, last) * spacing, s1);
        results.Set(Math.Min(2, last) * spacing, s2);
        results.Set(Math.Min(3, last) * spacing, s3);
        results.Set(Math.Min(4, last) * spacing, s4);
        results.Set(Math.Min(5, last) * spacing, s5);
        results.Set(Math.Min(6, last) * spacing, s6);
        results.Set(last * spacing, s7);
    }

    [MethodImpl(Jit.Inline)]
    private static V Term<V, TShared>(double* element) where V : struct, ILanes<V> where TShared : struct, IChoice =>
        typeof(TShared) == typeof(Yes) ? *element : V.Load(element);

    private readonly record struct Band(int Start, int End);

    /// <summary>The arrays start at the tile's first line and first term.</summary>
    private readonly record struct TileCall(LaneArray Factor, LaneArray Common, LaneArray Results, int Lines, int Terms);

    /// <summary>
    /// A tile lies along the result's longer side. Its elements then multiply several lines of one operand with one common line of the
    /// other, and there is a pass for each such common line. The steps count elements.
    /// </summary>
    private readonly struct Tiling
    {
        public Tiling(Shape a, Shape b)
        {
            Inner = b.Rows;
            int columns = b.Columns, rows = a.IsMatrix || a.Rows != Inner ? a.Rows : 1;
            IsAcrossColumns = columns > rows;
            (Lines, LineStep, TermStep, ResultLineStep) = IsAcrossColumns ? (columns, 1, columns, 1) : (rows, Inner, 1, columns);
            (Passes, PassStep, CommonStep, ResultPassStep) = IsAcrossColumns ? (rows, Inner, 1, columns) : (columns, 1, columns, 1);
        }

        public bool IsAcrossColumns { get; }

        /// <summary>The terms of each sum.</summary>
        public int Inner { get; }

        public int Lines { get; }

        public int LineStep { get; }

        public int TermStep { get; }

        public int ResultLineStep { get; }

        public int Passes { get; }

        public int PassStep { get; }

        public int CommonStep { get; }

        public int ResultPassStep { get; }
    }
}
