using Ulam.Numerics.Arrays;
using Ulam.Numerics.Designs;

namespace Ulam.Engine.Tilting;

/// <summary>A point of a remainder.</summary>
/// <param name="Scores">All its dimensions.</param>
/// <param name="Used">How many of them the model read.</param>
/// <param name="LogSize">The log of the integrand's size there.</param>
internal sealed record Particle(double[] Scores, int Used, double LogSize)
{
    public ReadOnlySpan<double> UsedScores => Scores.AsSpan(0, Used);

    public bool IsIn(Remainder remainder) => remainder.Holds(UsedScores, LogSize);
}

/// <summary>Points spread over a remainder as the model's own law spreads them, and the log of what it adds to the mean.</summary>
internal sealed record Finding(Particle[] Particles, double LogMass)
{
    /// <summary>The particles are copies of one another, and about so many count as independent.</summary>
    private const int Independent = 16;

    /// <summary>The component that has their mean and their spread.</summary>
    public ScoreComponent Spread()
    {
        var mean = new double[Particles[0].Scores.Length];
        Array.ForEach(Particles, particle => Vectors.AddScaled(mean, 1.0 / Particles.Length, particle.Scores));
        double Variance() =>
            Particles.Sum(particle => RegionFitter.SquaredDistance(particle.Scores, mean)) / Particles.Length / mean.Length;
        var noise = Variance() / Independent;
        mean = Cloud.Denoised(mean, Array.ConvertAll(mean, _ => noise));
        return new ScoreComponent(mean, Math.Sqrt(Variance()));
    }
}
