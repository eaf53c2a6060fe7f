using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Functions;

/// <summary>An operation on up to three vectors; it ignores those that it does not take.</summary>
internal interface IVectorOperation
{
    static abstract V Apply<V>(V x, V y, V z) where V : struct, ILanes<V>;
}

/// <summary>The one loop that all vector operations share.</summary>
internal sealed unsafe class VectorFunction<TOperation>(int arity, int cost = 1) : ElementFunction(arity, cost)
    where TOperation : struct, IVectorOperation
{
    [MethodImpl(Jit.Hot)]
    public override double Apply(params ReadOnlySpan<double> arguments) =>
        TOperation.Apply<OneLane>(arguments[0], arguments[Math.Min(1, Arity - 1)], arguments[Arity - 1]).Value;

    public override RowKernel Bind<V>(RowCall call) => call.KeepInactive ? new MaskedLoop<V>(call) : new Loop<V>(call);

    private abstract class Operands(RowCall call) : RowKernel
    {
        protected readonly Row X = call.Arguments[0];
        protected readonly Row Y = call.Arguments[Math.Min(1, call.Arguments.Length - 1)];
        protected readonly Row Z = call.Arguments[^1];
        protected readonly double* Result = call.Result.Data;
        protected readonly double* Active = call.Active.Bits;
    }

    private sealed class Loop<V>(RowCall call) : Operands(call) where V : struct, ILanes<V>
    {
        [MethodImpl(Jit.Hot)]
        public override void Run(int lanes)
        {
            Row x = X, y = Y, z = Z;
            var result = Result;
            for (nint i = 0, end = lanes; i < end; i += V.Width)
            {
                V.Store(result + i, TOperation.Apply(x.Load<V>(i), y.Load<V>(i), z.Load<V>(i)));
            }
        }
    }

    private sealed class MaskedLoop<V>(RowCall call) : Operands(call) where V : struct, ILanes<V>
    {
        [MethodImpl(Jit.Hot)]
        public override void Run(int lanes)
        {
            Row x = X, y = Y, z = Z;
            double* result = Result, active = Active;
            for (nint i = 0, end = lanes; i < end; i += V.Width)
            {
                var value = TOperation.Apply(x.Load<V>(i), y.Load<V>(i), z.Load<V>(i));
                V.Store(result + i, V.Select(V.Load(active + i), value, V.Load(result + i)));
            }
        }
    }
}
