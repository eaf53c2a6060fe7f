using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;
using Ulam.Numerics.SpecialFunctions;

namespace Ulam.Numerics.Functions;

/// <summary>The kernels that densities and distribution functions need beyond the elementary ones.</summary>
internal static class Special
{
    /// <summary>log(1 + e^x).</summary>
    public static ElementFunction Log1pExp { get; } = new VectorFunction<Log1pExpOperation>(1, cost: 32);

    /// <summary>log(1 - e^x), for x up to 0.</summary>
    public static ElementFunction Log1mExp { get; } = new VectorFunction<Log1mExpOperation>(1, cost: 45);

    /// <summary>log(1 + x²), also where the square overflows.</summary>
    public static ElementFunction Log1pSquare { get; } = new VectorFunction<Log1pSquareOperation>(1, cost: 22);

    /// <summary>x log(x / y) + y - x, for x and y from 0 up.</summary>
    public static ElementFunction Deviance { get; } = new VectorFunction<DevianceOperation>(2, cost: 45);

    /// <summary>log x! - x log x + x, for x from 0 up.</summary>
    public static ElementFunction LogFactorialRest { get; } = new VectorFunction<LogFactorialRestOperation>(1, cost: 60);

    public static ElementFunction NormalCdf { get; } = new VectorFunction<NormalCdfOperation>(1, cost: 30);

    public static ElementFunction NormalLogCdf { get; } = new VectorFunction<NormalLogCdfOperation>(1, cost: 65);

    /// <summary>The inverse of <see cref="NormalLogCdf"/>, for the lower half.</summary>
    public static ElementFunction InverseNormalOfLog { get; } = new VectorFunction<InverseNormalOfLogOperation>(1, cost: 40);

    /// <summary>Of x and a shape: log(P(X ≤ x) / P(X > x)) for the gamma law of scale 1.</summary>
    public static ElementFunction GammaLogOdds { get; } = new ScalarFunction(2, v => IncompleteGamma.LogOdds(v[0], v[1]), cost: 3000);

    /// <summary>Of log odds and a shape.</summary>
    public static ElementFunction GammaQuantile { get; } =
        new SearchedQuantile(2, v => IncompleteGamma.Quantile(v[0], v[1]), cost: 20_000);

    /// <summary>Of x, 1 - x, a and b: log(P(X ≤ x) / P(X > x)) for the beta law.</summary>
    public static ElementFunction BetaLogOdds { get; } =
        new ScalarFunction(4, v => IncompleteBeta.LogOdds(v[0], v[1], v[2], v[3]), cost: 4000);

    private struct Log1pExpOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => LogSpace.Log1pExp(x);
    }

    private struct Log1mExpOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => LogSpace.Log1mExp(x);
    }

    private struct Log1pSquareOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V>
        {
            V isHuge = V.Abs(x) > 1e150, log = Logarithm.Log1p(V.Select(isHuge, V.Abs(x), x * x));
            return log + (isHuge & log);
        }
    }

    private struct DevianceOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => SaddlePoint.Deviance(x, y);
    }

    private struct LogFactorialRestOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => SaddlePoint.LogFactorialRest(x);
    }

    private struct NormalCdfOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => NormalTail.Cdf(x);
    }

    private struct NormalLogCdfOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => NormalTail.LogCdf(x);
    }

    private struct InverseNormalOfLogOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => NormalTail.InverseOfLog(x);
    }
}
