using System.Runtime.CompilerServices;

namespace Ulam.Numerics.Simd;

/// <summary>What kernels ask of the compiler.</summary>
internal static class Jit
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Optimised at the first call: unoptimised, a kernel inlines nothing and runs a hundred times slower.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>Optimised, but kept out of its caller's loop.</summary>
    public const MethodImplOptions Apart = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
