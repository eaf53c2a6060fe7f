using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Steps;

/// <summary>Runs steps in turn while any lane is active, so that no step ever runs for none.</summary>
internal sealed class StepSequence(RowKernel[] steps, LaneMask active) : RowKernel
{
    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        foreach (var step in steps)
        {
            if (active.Count == 0)
            {
                return;
            }

            step.Run(lanes);
        }
    }
}

/// <summary>Computes a uniform row, which has one group of lanes whatever the block has.</summary>
internal sealed class UniformStep(RowKernel kernel) : RowKernel
{
    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes) => kernel.Run(Lanes.Group);
}
