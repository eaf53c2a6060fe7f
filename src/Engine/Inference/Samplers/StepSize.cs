using Ulam.Numerics.Elementary;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>Tunes a step to a mean chance of acceptance by dual averaging, with the constants of Hoffman and Gelman (2014).</summary>
internal sealed class StepSize(double leastTarget)
{
    private const double Shrinkage = 0.05, Offset = 10, Decay = 0.75;

    private (double Size, double Centre, double Count, double Shortfall, double MeanLog) state = (1, 0, 0, 0, 0);
    private double target = leastTarget;

    public double Size => state.Size;

    public void Restart(double size) => state = (size, Maths.Log(2 * size), 0, 0, 0);

    /// <summary>
    /// Aims higher, up to 0.95, after a divergence. Those that come soon after a restart say nothing, since the step then swings widely.
    /// </summary>
    public void Beware() => target = state.Count < 25 ? target : Math.Max(target, (target + 0.95) / 2);

    /// <summary>After the last lesson the step is the average that it has been circling.</summary>
    public void Learn(double acceptance, bool isLast)
    {
        var count = ++state.Count;
        state.Shortfall += (target - acceptance - state.Shortfall) / (count + Offset);
        var log = Math.Clamp(state.Centre - (Math.Sqrt(count) / Shrinkage * state.Shortfall), -200, 50);
        state.MeanLog += Maths.Exp(-Decay * Maths.Log(count)) * (log - state.MeanLog);
        state.Size = Maths.Exp(isLast ? state.MeanLog : log);
    }

    public void Sync(StateCodec codec)
    {
        codec.Sync(ref state);
        codec.Sync(ref target);
    }
}
