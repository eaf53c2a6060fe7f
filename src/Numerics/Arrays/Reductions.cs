using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>Functions that make one number of an array. They take the elements in order, and a NaN among them gives NaN.</summary>
internal static class Reductions
{
    public static ArrayFunction Sum { get; } = new Reduction<SumOf>();

    public static ArrayFunction Product { get; } = new Reduction<ProductOf>();

    public static ArrayFunction Mean { get; } = new Reduction<MeanOf>();

    public static ArrayFunction Variance { get; } = new Reduction<VarianceOf>();

    public static ArrayFunction Min { get; } = new Reduction<MinOf>();

    public static ArrayFunction Max { get; } = new Reduction<MaxOf>();

    public static ArrayFunction ArgMin { get; } = new Reduction<ArgMinOf>(takesMatrix: false);

    public static ArrayFunction ArgMax { get; } = new Reduction<ArgMaxOf>(takesMatrix: false);

    public static ArrayFunction LogSumExp { get; } = new Reduction<LogSumExpOf>();

    public static ArrayFunction Dot { get; } = new Reduction<DotOf>(arity: 2);

    public static ArrayFunction Correlation { get; } = new Reduction<CorrelationOf>(arity: 2);

    private interface IReduce
    {
        static abstract V Reduce<V>(LaneArray a, LaneArray b) where V : struct, ILanes<V>;
    }

    /// <summary>Σ (a - mean a)(b - mean b).</summary>
    [MethodImpl(Jit.Apart)]
    private static V CentredProducts<V>(LaneArray a, LaneArray b) where V : struct, ILanes<V>
    {
        if (a.Length < 2)
        {
            return double.NaN;
        }

        // Shifted by its first element, an array of equal numbers has a variance of exactly 0.
        V firstA = a.Get<V>(0), firstB = b.Get<V>(0), meanA = 0, meanB = 0, sum = 0;
        for (var e = 0; e < a.Length; e++)
        {
            meanA += a.Get<V>(e) - firstA;
            meanB += b.Get<V>(e) - firstB;
        }

        (meanA, meanB) = (meanA / a.Length, meanB / a.Length);
        for (var e = 0; e < a.Length; e++)
        {
            sum = V.Fma(a.Get<V>(e) - firstA - meanA, b.Get<V>(e) - firstB - meanB, sum);
        }

        return sum;
    }

    [MethodImpl(Jit.Inline)]
    private static V Least<V>(LaneArray a, V sign) where V : struct, ILanes<V>
    {
        V least = double.PositiveInfinity;
        for (nint e = 0, length = a.Length; e < length; e++)
        {
            least = V.Min(least, a.Get<V>(e) * sign);
        }

        return least * sign;
    }

    [MethodImpl(Jit.Inline)]
    private static V PlaceOfLeast<V>(LaneArray a, V sign) where V : struct, ILanes<V>
    {
        V least = double.PositiveInfinity, place = 1, number = 0, missing = a.Length == 0 ? double.NaN : 0;
        for (nint e = 0, length = a.Length; e < length; e++)
        {
            var x = a.Get<V>(e) * sign;
            number += 1;
            place = V.Select(x < least, number, place);
            least = V.MinNative(x, least);
            missing |= Lanes.IsNaN(x);
        }

        return place | missing;
    }

    private sealed class Reduction<T>(int arity = 1, bool takesMatrix = true) : ArrayFunction(arity) where T : struct, IReduce
    {
        public override bool IsReduction => true;

        public override string Expects => Arity == 2 ? "two arrays of one shape" : base.Expects;

        public override Shape? ResultShape(Shape a, Shape b) => a == b && (takesMatrix || !a.IsMatrix) ? Shape.Scalar : null;

        [MethodImpl(Jit.Hot)]
        public override void Apply<V>(in ArrayCall call) => call.Result.Set(0, T.Reduce<V>(call.A, call.B));
    }

    private struct SumOf : IReduce
    {
        [MethodImpl(Jit.Inline)]
        public static V Reduce<V>(LaneArray a, LaneArray b) where V : struct, ILanes<V>
        {
            V sum = 0;
            for (nint e = 0, length = a.Length; e < length; e++)
            {
                sum += a.Get<V>(e);
            }

            return sum;
        }
    }

    private struct ProductOf : IReduce
    {
        [MethodImpl(Jit.Inline)]
        public static V Reduce<V>(LaneArray a, LaneArray b) where V : struct, ILanes<V>
        {
            V product = 1;
            for (nint e = 0, length = a.Length; e < length; e++)
            {
                product *= a.Get<V>(e);
            }

            return product;
        }
    }

    private struct DotOf : IReduce
    {
        [MethodImpl(Jit.Inline)]
        public static V Reduce<V>(LaneArray a, LaneArray b) where V : struct, ILanes<V>
        {
            V sum = 0;
            for (nint e = 0, length = a.Length; e < length; e++)
            {
                sum += a.Get<V>(e) * b.Get<V>(e);
            }

            return sum;
        }
    }

    private struct LogSumExpOf : IReduce
    {
        [MethodImpl(Jit.Inline)]
        public static V Reduce<V>(LaneArray a, LaneArray b) where V : struct, ILanes<V>
        {
            V largest = Least<V>(a, -1), sum = 0;
            for (nint e = 0, length = a.Length; e < length; e++)
            {
                sum += Exponential.Exp(a.Get<V>(e) - largest);
            }

            return V.Select(V.Abs(largest) > double.MaxValue, largest, largest + Logarithm.Log(sum));
        }
    }

    private struct MeanOf : IReduce
    {
        [MethodImpl(Jit.Inline)]
        public static V Reduce<V>(LaneArray a, LaneArray b) where V : struct, ILanes<V> => SumOf.Reduce<V>(a, b) / a.Length;
    }

    private struct VarianceOf : IReduce
    {
        [MethodImpl(Jit.Inline)]
        public static V Reduce<V>(LaneArray a, LaneArray b) where V : struct, ILanes<V> => CentredProducts<V>(a, a) / (a.Length - 1);
    }

    private struct CorrelationOf : IReduce
    {
        [MethodImpl(Jit.Inline)]
        public static V Reduce<V>(LaneArray a, LaneArray b) where V : struct, ILanes<V> =>
            V.Min(V.Max(CentredProducts<V>(a, b) / V.Sqrt(CentredProducts<V>(a, a) * CentredProducts<V>(b, b)), -1), 1);
    }

    private struct MinOf : IReduce
    {
        [MethodImpl(Jit.Inline)]
        public static V Reduce<V>(LaneArray a, LaneArray b) where V : struct, ILanes<V> => Least<V>(a, 1);
    }

    private struct MaxOf : IReduce
    {
        [MethodImpl(Jit.Inline)]
        public static V Reduce<V>(LaneArray a, LaneArray b) where V : struct, ILanes<V> => Least<V>(a, -1);
    }

    private struct ArgMinOf : IReduce
    {
        [MethodImpl(Jit.Inline)]
        public static V Reduce<V>(LaneArray a, LaneArray b) where V : struct, ILanes<V> => PlaceOfLeast<V>(a, 1);
    }

    private struct ArgMaxOf : IReduce
    {
        [MethodImpl(Jit.Inline)]
        public static V Reduce<V>(LaneArray a, LaneArray b) where V : struct, ILanes<V> => PlaceOfLeast<V>(a, -1);
    }
}
