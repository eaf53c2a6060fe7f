using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Functions;

/// <summary>The one loop that all vector operations share.</summary>
/// <param name="arity">The number of arguments.</param>
/// <param name="cost">Its time for a row, in additions.</param>
/// <param name="hasBranches">Whether it looks at its values to choose a path. Only one that is cheap enough to fuse need say.</param>
internal unsafe class VectorFunction<TOperation>(int arity, int cost = 1, bool hasBranches = false) : ElementFunction(arity, cost)
    where TOperation : struct, IVectorOperation
{
    /// <summary>Beside a function that costs more, a pass over memory is nothing, and it would only crowd the registers.</summary>
    private const int MostFusedCost = 16;

    public override bool HasVectorForm => true;

    public override bool CanFuse => Cost <= MostFusedCost && !hasBranches;

    [MethodImpl(Jit.Hot)]
    public override double Apply(params ReadOnlySpan<double> arguments) =>
        TOperation.Apply<OneLane>(arguments[0], arguments[Math.Min(1, Arity - 1)], arguments[Arity - 1]).Value;

    /// <summary>The loop is compiled for the kinds of its operands: scalar work in it would take ports from the vectors.</summary>
    public override RowKernel Bind<V>(RowCall call) => Varies(call, 0) ? Bind<V, Yes>(call) : Bind<V, No>(call);

    public override V Trace<V>(V x, V y, V z) => TOperation.Apply(x, y, z);

    private static RowKernel Bind<V, TX>(RowCall call)
        where V : struct, ILanes<V>
        where TX : struct, IChoice => (Varies(call, 1), Varies(call, 2)) switch
        {
            (false, false) => new Loop<V, TX, No, No>(call),
            (false, true) => new Loop<V, TX, No, Yes>(call),
            (true, false) => new Loop<V, TX, Yes, No>(call),
            (true, true) => new Loop<V, TX, Yes, Yes>(call),
        };

    private static bool Varies(RowCall call, int operand) => operand < call.Arguments.Length && !call.Arguments[operand].IsUniform;

    /// <summary>TX, TY and TZ say which operands vary from lane to lane.</summary>
    private sealed class Loop<V, TX, TY, TZ>(RowCall call) : OperandKernel(call)
        where V : struct, ILanes<V>
        where TX : struct, IChoice
        where TY : struct, IChoice
        where TZ : struct, IChoice
    {
        [MethodImpl(Jit.Hot)]
        public override void Run(int lanes)
        {
            double* xs = X, ys = Y, zs = Z, result = Result;
            V x = V.Load(xs), y = V.Load(ys), z = V.Load(zs);
            for (nint i = 0, end = lanes; i < end; i += V.Width)
            {
                var value = TOperation.Apply(
                    typeof(TX) == typeof(Yes) ? V.Load(xs + i) : x,
                    typeof(TY) == typeof(Yes) ? V.Load(ys + i) : y,
                    typeof(TZ) == typeof(Yes) ? V.Load(zs + i) : z);
                V.Store(result + i, value);
            }
        }
    }
}
