using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Functions;

/// <summary>The kernels of Ulam.Numerics.Elementary as element functions.</summary>
internal static class Transcendental
{
    public static ElementFunction Exp { get; } = new ExpFunction();

    public static ElementFunction Expm1 { get; } = new VectorFunction<Expm1Operation>(1, cost: 9, hasBranches: true);

    public static ElementFunction Log { get; } = new VectorFunction<LogOperation>(1, cost: 12);

    public static ElementFunction Log1p { get; } = new VectorFunction<Log1pOperation>(1, cost: 24);

    public static ElementFunction Pow { get; } = new VectorFunction<PowOperation>(2, cost: 50);

    public static ElementFunction Sin { get; } = new VectorFunction<SinOperation>(1, cost: 10, hasBranches: true);

    public static ElementFunction Cos { get; } = new VectorFunction<CosOperation>(1, cost: 10, hasBranches: true);

    public static ElementFunction Tan { get; } = new VectorFunction<TanOperation>(1, cost: 16, hasBranches: true);

    public static ElementFunction Asin { get; } = new VectorFunction<AsinOperation>(1, cost: 45);

    public static ElementFunction Acos { get; } = new VectorFunction<AcosOperation>(1, cost: 45);

    public static ElementFunction Atan { get; } = new VectorFunction<AtanOperation>(1, cost: 30);

    public static ElementFunction Atan2 { get; } = new VectorFunction<Atan2Operation>(2, cost: 30);

    public static ElementFunction Tanh { get; } = new VectorFunction<TanhOperation>(1, cost: 16, hasBranches: true);

    public static ElementFunction LogGamma { get; } = new VectorFunction<LogGammaOperation>(1, cost: 60);

    public static ElementFunction LogChoose { get; } = new VectorFunction<LogChooseOperation>(2, cost: 200);

    public static ElementFunction Logit { get; } = new VectorFunction<LogitOperation>(1, cost: 36);

    public static ElementFunction InverseLogit { get; } = new VectorFunction<InverseLogitOperation>(1, cost: 14);

    private struct Expm1Operation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => Exponential.Expm1(x);
    }

    private struct LogOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => Logarithm.Log(x);
    }

    private struct Log1pOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => Logarithm.Log1p(x);
    }

    private struct PowOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => Powers.Pow(x, y);
    }

    private struct SinOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => Trigonometry.Sin(x);
    }

    private struct CosOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => Trigonometry.Cos(x);
    }

    private struct TanOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => Trigonometry.Tan(x);
    }

    private struct AsinOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => Trigonometry.Asin(x);
    }

    private struct AcosOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => Trigonometry.Acos(x);
    }

    private struct AtanOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => Trigonometry.Atan2<V>(x, 1);
    }

    private struct Atan2Operation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => Trigonometry.Atan2(x, y);
    }

    private struct TanhOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => Exponential.Tanh(x);
    }

    private struct LogGammaOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => GammaFunction.LogGamma(x);
    }

    private struct LogChooseOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => GammaFunction.LogChoose(x, y);
    }

    private struct LogitOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => Logarithm.Logit(x);
    }

    private struct InverseLogitOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => Exponential.InverseLogit(x);
    }
}
