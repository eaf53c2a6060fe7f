using System.Runtime.CompilerServices;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Resampling;

/// <summary>Turns a uniform into one of some values, each as likely as another, in a single pass.</summary>
internal sealed unsafe class RowPicker(double[] values) : ElementFunction(arity: 1, cost: 8)
{
    /// <summary>With the last twice, since an idle lane's uniform may be 1.</summary>
    private readonly double[] table = [.. values, values[^1]];

    public override double Apply(params ReadOnlySpan<double> arguments) => table[(int)(arguments[0] * (table.Length - 1))];

    public override RowKernel Bind<V>(RowCall call) => new Kernel(table, call.Arguments[0], call.Result);

    private sealed class Kernel(double[] table, Row uniforms, Row result) : RowKernel
    {
        [MethodImpl(Jit.Hot)]
        public override void Run(int lanes)
        {
            double count = table.Length - 1;
            fixed (double* values = table)
            {
                for (double* u = uniforms.Data, target = result.Data, end = u + lanes; u < end; u += 2, target += 2)
                {
                    target[0] = values[double.ConvertToIntegerNative<long>(u[0] * count)];
                    target[1] = values[double.ConvertToIntegerNative<long>(u[1] * count)];
                }
            }
        }
    }
}
