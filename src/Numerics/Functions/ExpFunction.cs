using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Functions;

/// <summary>The commonest costly function, which therefore has a loop of its own.</summary>
internal sealed unsafe class ExpFunction() : VectorFunction<ExpFunction.Operation>(1, cost: 7)
{
    public override RowKernel Bind<V>(RowCall call) =>
        V.ScalesAtOnce && !call.Arguments[0].IsUniform ? new Staggered<V>(call) : base.Bind<V>(call);

    internal struct Operation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => Exponential.Exp(x);
    }

    /// <summary>Splits two vectors ahead: the whole chain of one is too long for the processor to overlap enough of them.</summary>
    private sealed class Staggered<V>(RowCall call) : OperandKernel(call) where V : struct, ILanes<V>
    {
        [MethodImpl(Jit.Hot)]
        public override void Run(int lanes)
        {
            double* source = X, target = Result;
            nint i = 0, end = lanes;
            if (end >= 2 * V.Width)
            {
                V r = Exponential.Split(V.Load(source), out var k), nextR = Exponential.Split(V.Load(source + V.Width), out var nextK);
                for (var last = end - (2 * V.Width); i < last; i += V.Width)
                {
                    var laterR = Exponential.Split(V.Load(source + i + (2 * V.Width)), out var laterK);
                    V.Store(target + i, Exponential.Assemble(r, k));
                    (r, k, nextR, nextK) = (nextR, nextK, laterR, laterK);
                }
            }

            for (; i < end; i += V.Width)
            {
                V.Store(target + i, Exponential.Exp(V.Load(source + i)));
            }
        }
    }
}
