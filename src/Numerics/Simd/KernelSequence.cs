using System.Runtime.CompilerServices;

namespace Ulam.Numerics.Simd;

internal sealed class KernelSequence(RowKernel[] kernels) : RowKernel
{
    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        foreach (var kernel in kernels)
        {
            kernel.Run(lanes);
        }
    }
}
