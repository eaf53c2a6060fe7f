using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Graphs;
using Ulam.Engine.Inference.Tracing;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.SpecialFunctions;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>
/// Lets an angle cross the end of its range, which its coordinate puts infinitely far away. It proposes a turn by a fitted step or,
/// now and then, to anywhere. Metropolis' rule keeps that right even where the density is not periodic.
/// </summary>
internal sealed class Rotation(Machine machine, int[] coordinates) : Update(machine)
{
    private const int JumpOneIn = 4;

    /// <summary>As shares of the range.</summary>
    private readonly double[] steps = [.. coordinates.Select(_ => 0.1)];

    /// <summary>How far through its range a coordinate puts its value.</summary>
    public static double ShareAt(double coordinate) => Maths.Exp(LogSpace.LogProbability(coordinate));

    public override void Advance(Iteration iteration)
    {
        for (var i = 0; i < coordinates.Length; i++)
        {
            Turn(Machine.Program.Graph.Sites[coordinates[i]], ref steps[i], iteration);
        }
    }

    public override void Sync(StateCodec state) => state.Sync(steps.AsSpan());

    private void Turn(Site site, ref double step, Iteration iteration)
    {
        var width = Machine.Read(site.Parameter.Upper, site.Element) - Machine.Read(site.Parameter.Lower, site.Element);
        if (!double.IsFinite(width))
        {
            return;
        }

        // The proposal is even in the value, so the density is taken without the coordinate's Jacobian.
        double LogDensityAt(double coordinate) =>
            Machine.Move(site.Address, coordinate) - LogSpace.LogProbability(coordinate) - LogSpace.LogProbability(-coordinate);
        var (start, isJump) = (Machine.Position[site.Address], iteration.Number % JumpOneIn == 0);
        var turned = ShareAt(start) + (isJump ? iteration.Uniform() : step * iteration.Normal());
        var before = LogDensityAt(start);
        var isAccepted = iteration.AcceptsUncounted(LogDensityAt(Constraints.Free(turned - Math.Floor(turned), 0, 1)) - before);
        if (!isAccepted)
        {
            Machine.Move(site.Address, start);
        }

        if (iteration.IsWarmup && !isJump)
        {
            step = Math.Min(step * Maths.Exp(((isAccepted ? 1 : 0) - 0.44) * 3 / Math.Sqrt(iteration.Number + 10)), 1);
        }
    }
}
