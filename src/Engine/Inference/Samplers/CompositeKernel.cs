using System.Runtime.CompilerServices;
using Ulam.Engine.Inference.Evaluation;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>Runs some updates in turn.</summary>
internal sealed class CompositeKernel(Machine machine, Update[] updates) : IKernel
{
    /// <summary>Whether the machine's memory holds what the density computes from its position.</summary>
    private bool isFresh;

    public double Energy => updates is [Nuts alone] ? alone.Energy : double.NaN;

    /// <summary>For when something else has used the machine.</summary>
    public void Forget() => isFresh = false;

    [MethodImpl(Jit.Hot)]
    public void Advance(Iteration iteration)
    {
        foreach (var update in updates)
        {
            if (!isFresh && !update.EvaluatesAfresh)
            {
                machine.LogDensity();
            }

            update.Advance(iteration);
            isFresh = !update.EvaluatesAfresh;
        }
    }

    [MethodImpl(Jit.Hot)]
    public double Settle()
    {
        if (updates is [.., { LogDensity: { } known }])
        {
            machine.Run(machine.Program.Parameters);
            return known;
        }

        isFresh = true;
        return machine.LogDensity();
    }

    public void Sync(StateCodec state) => Array.ForEach(updates, update => update.Sync(state));
}
