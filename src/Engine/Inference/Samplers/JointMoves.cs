using Ulam.Engine.Inference.Evaluation;
using Ulam.Numerics.Elementary;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>
/// Moves whole numbers that cannot move one at a time, as where a constraint fixes their sum. Warm-up finds which those are. Two of
/// them swap, or change together; or several take a step that keeps the model's equations.
/// </summary>
internal sealed class JointMoves(Machine machine, int[] coordinates) : Update(machine)
{
    private const int MostTries = 32;

    /// <summary>A number that other updates change in fewer of the iterations than this is stuck.</summary>
    private const double StuckShare = 0.03;

    /// <summary>After so many tries, moves that are hardly ever accepted are tried only now and then.</summary>
    private const int TrialTries = 600, IdlePeriod = 4;

    private readonly double[] last = new double[coordinates.Length];
    private readonly int[] changes = new int[coordinates.Length];
    private readonly List<(int Address, double Before)> moved = [];
    private int[] stuck = [.. coordinates];
    private (double Tries, double Accepted, double Reach) tuning;

    /// <summary>Steps that keep the equations, one after the other.</summary>
    private double[] steps = [];

    public override bool EvaluatesAfresh => true;

    /// <summary>As many as cost about one scan of single moves.</summary>
    private int Tries { get; } = (int)Math.Clamp(
        4 * coordinates.Sum(coordinate => (long)machine.Program.Cones[coordinate].Length) / machine.Program.Graph.Work, 2, MostTries);

    public override void Advance(Iteration iteration)
    {
        if (iteration.Number == 0)
        {
            steps = EquationSteps.Find(Machine, coordinates);
            tuning.Reach = 1 + (2 * Math.Sqrt(coordinates.Max(coordinate => Math.Abs(Machine.Position[coordinate]))));
        }
        else if (iteration.IsWarmup)
        {
            FindStuck(iteration.Number);
        }

        var isIdle = steps.Length == 0 && tuning.Tries >= TrialTries && tuning.Accepted < 0.002 * tuning.Tries;
        if ((stuck.Length >= 2 || steps.Length > 0) && (!isIdle || iteration.Number % IdlePeriod == 0))
        {
            Try(isIdle ? 1 : Tries, iteration);
        }

        for (var i = 0; i < coordinates.Length && iteration.IsWarmup; i++)
        {
            last[i] = Machine.Position[coordinates[i]];
        }
    }

    public override void Sync(StateCodec state)
    {
        state.Sync(ref tuning);
        state.Sync(last.AsSpan());
        state.Sync(changes.AsSpan());
        state.SyncResized(ref stuck);
        state.SyncResized(ref steps);
    }

    private void FindStuck(long iterations)
    {
        for (var i = 0; i < coordinates.Length; i++)
        {
            changes[i] += Machine.Position[coordinates[i]] != last[i] ? 1 : 0;
        }

        // The first iterations of a chain change nearly everything, so a few changes do not count.
        stuck = iterations % 16 == 0 ? [.. coordinates.Where((_, i) => changes[i] <= 3 + (StuckShare * iterations))] : stuck;
    }

    private void Try(int tries, Iteration iteration)
    {
        var before = Machine.LogDensity();
        for (var attempt = 0; attempt < tries; attempt++)
        {
            moved.Clear();
            if (steps.Length > 0 && (stuck.Length < 2 || iteration.Uniform() < 0.6))
            {
                ProposeStep(iteration);
            }
            else
            {
                ProposePair(iteration);
            }

            var hasMoved = moved.Count > 0;
            var after = hasMoved ? Machine.LogDensity() : before;
            var isAccepted = hasMoved && iteration.AcceptsUncounted(after - before);
            before = isAccepted ? after : before;
            for (var i = moved.Count - 1; i >= 0 && !isAccepted; i--)
            {
                Machine.Position[moved[i].Address] = moved[i].Before;
            }

            if (iteration.IsWarmup)
            {
                (tuning.Tries, tuning.Accepted) = (tuning.Tries + 1, tuning.Accepted + (isAccepted ? 1 : 0));
            }
        }
    }

    /// <summary>Every kind of proposal is as likely as its reverse.</summary>
    private void ProposePair(Iteration iteration)
    {
        var first = iteration.Below(stuck.Length);
        int a = stuck[first], b = stuck[(first + 1 + iteration.Below(stuck.Length - 1)) % stuck.Length];
        var (kind, stride) = (iteration.Below(6), Stride(iteration));
        var (ofA, ofB) = kind switch
        {
            0 or 1 => (Machine.Position[b] - Machine.Position[a], Machine.Position[a] - Machine.Position[b]),
            2 or 3 => (stride, -stride),
            4 => (stride, stride),
            _ => (stride, Stride(iteration)),
        };
        Shift(a, ofA);
        Shift(b, ofB);
    }

    /// <summary>One step alone may have to pass through impossible points, so up to three are added.</summary>
    private void ProposeStep(Iteration iteration)
    {
        for (var parts = 1 + iteration.Below(3); parts > 0; parts--)
        {
            var (start, stride) = (iteration.Below(steps.Length / coordinates.Length) * coordinates.Length, Stride(iteration));
            for (var i = 0; i < coordinates.Length; i++)
            {
                Shift(coordinates[i], stride * steps[start + i]);
            }
        }
    }

    /// <summary>Mostly 1 or -1, and otherwise up to about the spread of a count of the numbers' size.</summary>
    private double Stride(Iteration iteration)
    {
        var size = iteration.Uniform() < 0.6 ? 1 : Math.Floor(Maths.Exp(iteration.Uniform() * Maths.Log(tuning.Reach)));
        return iteration.Uniform() < 0.5 ? size : -size;
    }

    private void Shift(int address, double by)
    {
        if (by != 0)
        {
            moved.Add((address, Machine.Position[address]));
            Machine.Position[address] += by;
        }
    }
}
