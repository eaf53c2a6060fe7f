using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Ulam.Engine.Execution.Kernels;

/// <summary>What a kernel is generated for.</summary>
/// <param name="Width">The doubles in a vector.</param>
/// <param name="RowStride">The doubles from one varying row to the next.</param>
internal sealed record KernelTarget(int Width, int RowStride)
{
    public int VectorBytes => Width * sizeof(double);

    public int RowBytes => RowStride * sizeof(double);

    public bool HasAvx512 => Width == 8 && Avx512F.IsSupported;

    public static int Registers => Avx512F.IsSupported || AdvSimd.Arm64.IsSupported ? 32 : 16;
}
