using Ulam.Engine.Inference.Samplers;

namespace Ulam.Engine.Inference.Tempering;

/// <summary>A point that travels up and down a ladder.</summary>
internal sealed class Replica(double[] position)
{
    public double[] Position => position;

    public double LogLikelihood { get; set; }

    /// <summary>Whether it has been at the prior since it was last at the posterior.</summary>
    public bool IsFromPrior { get; set; }
}

/// <summary>One power of the likelihood, with updates that are tuned to it.</summary>
internal sealed class Rung(double power, CompositeKernel kernel, Replica point)
{
    private (double Value, double Lessons) logRatio;

    public double Power => power;

    public CompositeKernel Kernel => kernel;

    public Replica Point { get; set; } = point;

    /// <summary>
    /// A guess at the log of its normalising constant over that of the rung below. Any guess is valid; a good one is precise.
    /// </summary>
    public double LogRatio => logRatio.Value;

    /// <summary>Follows the midpoint of the two rungs' log weights. The one below is held near, since a prior can reach very far.</summary>
    public void LearnLogRatio(double below, double above, Iteration iteration)
    {
        const double Furthest = 4, LongestMemory = 50;
        if (iteration.IsWarmup || iteration.Number == 0)
        {
            var midpoint = above + (Math.Clamp(below - above, -Furthest, Furthest) / 2);
            logRatio.Lessons = Math.Min(logRatio.Lessons + 1, LongestMemory);
            logRatio.Value += double.IsFinite(midpoint) ? (midpoint - logRatio.Value) / logRatio.Lessons : 0;
        }
    }

    public void ForgetLogRatio() => logRatio = default;

    public void Sync(StateCodec state)
    {
        var isFromPrior = Point.IsFromPrior;
        state.Sync(ref isFromPrior);
        Point.IsFromPrior = isFromPrior;
        state.Sync(Point.Position.AsSpan());
        state.Sync(ref logRatio);
        kernel.Sync(state);
    }
}
