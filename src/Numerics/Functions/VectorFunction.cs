using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Functions;

/// <summary>An operation on up to three vectors; it ignores those that it does not take.</summary>
internal interface IVectorOperation
{
    static abstract V Apply<V>(V x, V y, V z) where V : struct, ILanes<V>;
}

/// <summary>The one loop that all vector operations share.</summary>
internal unsafe class VectorFunction<TOperation>(int arity, int cost = 1) : ElementFunction(arity, cost)
    where TOperation : struct, IVectorOperation
{
    [MethodImpl(Jit.Hot)]
    public override double Apply(params ReadOnlySpan<double> arguments) =>
        TOperation.Apply<OneLane>(arguments[0], arguments[Math.Min(1, Arity - 1)], arguments[Arity - 1]).Value;

    /// <summary>The loop is compiled for the kinds of its operands: scalar work in it would take ports from the vectors.</summary>
    public override RowKernel Bind<V>(RowCall call) => (call.KeepInactive, Varies(call, 0)) switch
    {
        (false, false) => Bind<V, No, No>(call),
        (false, true) => Bind<V, No, Yes>(call),
        (true, false) => Bind<V, Yes, No>(call),
        (true, true) => Bind<V, Yes, Yes>(call),
    };

    private static RowKernel Bind<V, TMasked, TX>(RowCall call)
        where V : struct, ILanes<V>
        where TMasked : struct, IChoice
        where TX : struct, IChoice => (Varies(call, 1), Varies(call, 2)) switch
        {
            (false, false) => new Loop<V, TMasked, TX, No, No>(call),
            (false, true) => new Loop<V, TMasked, TX, No, Yes>(call),
            (true, false) => new Loop<V, TMasked, TX, Yes, No>(call),
            (true, true) => new Loop<V, TMasked, TX, Yes, Yes>(call),
        };

    private static bool Varies(RowCall call, int operand) => operand < call.Arguments.Length && !call.Arguments[operand].IsUniform;

    /// <summary>TX, TY and TZ say which operands vary from lane to lane.</summary>
    private sealed class Loop<V, TMasked, TX, TY, TZ>(RowCall call) : OperandKernel(call)
        where V : struct, ILanes<V>
        where TMasked : struct, IChoice
        where TX : struct, IChoice
        where TY : struct, IChoice
        where TZ : struct, IChoice
    {
        [MethodImpl(Jit.Hot)]
        public override void Run(int lanes)
        {
            double* xs = X, ys = Y, zs = Z, result = Result, active = Active;
            V x = V.Load(xs), y = V.Load(ys), z = V.Load(zs);
            for (nint i = 0, end = lanes; i < end; i += V.Width)
            {
                var value = TOperation.Apply(
                    typeof(TX) == typeof(Yes) ? V.Load(xs + i) : x,
                    typeof(TY) == typeof(Yes) ? V.Load(ys + i) : y,
                    typeof(TZ) == typeof(Yes) ? V.Load(zs + i) : z);
                V.Store(result + i, typeof(TMasked) == typeof(Yes) ? V.Select(V.Load(active + i), value, V.Load(result + i)) : value);
            }
        }
    }
}

/// <summary>A kernel of up to three operands. The last one stands in for those that it does not take.</summary>
internal abstract unsafe class OperandKernel(RowCall call) : RowKernel
{
    protected readonly double* X = call.Arguments[0].Data;
    protected readonly double* Y = call.Arguments[Math.Min(1, call.Arguments.Length - 1)].Data;
    protected readonly double* Z = call.Arguments[^1].Data;
    protected readonly double* Result = call.Result.Data;
    protected readonly double* Active = call.Active.Bits;
}
