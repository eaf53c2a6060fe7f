using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Functions;

/// <summary>The one loop that all vector operations share.</summary>
internal unsafe class VectorFunction<TOperation>(int arity, int cost = 1) : ElementFunction(arity, cost)
    where TOperation : struct, IVectorOperation
{
    /// <summary>Whether storing its result costs as much as computing it.</summary>
    private bool IsCheapPair => Arity == 2 && Cost <= 2;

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

    public override ElementFunction? Inside(ElementFunction outer, bool isSecond) =>
        IsCheapPair ? outer.Around<TOperation>(Cost, isSecond) : null;

    public override ElementFunction? Around<TInner>(int innerCost, bool isSecond) => (IsCheapPair, isSecond) switch
    {
        (false, _) => null,
        (_, true) => new VectorFunction<Nested<TOperation, TInner, Yes>>(3, Cost + innerCost),
        (_, false) => new VectorFunction<Nested<TOperation, TInner, No>>(3, Cost + innerCost),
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
