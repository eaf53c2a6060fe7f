using System.Runtime.CompilerServices;

namespace Ulam.Numerics.Simd;

/// <summary>Runs scalar code for each active lane.</summary>
internal abstract unsafe class LaneByLaneKernel(RowCall call) : RowKernel
{
    private readonly double[] values = new double[call.Arguments.Length];

    [MethodImpl(Jit.Hot)]
    public sealed override void Run(int lanes)
    {
        var (arguments, result, active) = call;
        for (var lane = 0; lane < lanes; lane++)
        {
            if (active[lane])
            {
                for (var i = 0; i < arguments.Length; i++)
                {
                    values[i] = arguments[i][lane];
                }

                result.Data[lane] = Compute(lane, values);
            }
        }
    }

    protected abstract double Compute(int lane, ReadOnlySpan<double> arguments);
}
