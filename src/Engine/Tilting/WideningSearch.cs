using System.Runtime.CompilerServices;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Tilting;

/// <summary>
/// Finds and weighs a remainder knowing nothing of how the model is written. It widens all scores until some samples hit, and narrows
/// them again by stages. That is subset simulation (Au and Beck 2001) on the scale: at each stage the particles that still hit are
/// copied, and moved by preconditioned Crank-Nicolson steps, which work in any dimension.
/// </summary>
/// <param name="space">Evaluates the points.</param>
/// <param name="remainder">What it looks for.</param>
/// <param name="reach">No region further from the origin matters.</param>
internal sealed class WideningSearch(ScoreSpace space, Remainder remainder, double reach)
{
    private const int Population = 2 * ScoreSpace.Batch;
    private const int MostStages = 120;
    private const int MovesPerStage = 3;
    private const double WantedSurvival = 0.35, WantedAcceptance = 0.35;

    /// <summary>The batches tried at each scale, and the hits among them that are enough to start from.</summary>
    private const int ScanBatches = 12, EnoughHits = 8;

    /// <summary>Tables of slow quantiles end at 12.</summary>
    private readonly double greatestScore = Math.Max(reach, 11.9);
    private readonly double[] logSizes = new double[ScoreSpace.Batch];
    private readonly double[] standards = new double[ScoreSpace.Batch * space.Dimensions];

    /// <summary>Standard normal points, which hit once they are multiplied by the scale.</summary>
    private Particle[] particles = [];
    private double scale;
    private double logChance;
    private double stepSize = 0.5;

    private delegate void PointWriter(int number, Span<double> point);

    private static ReadOnlySpan<double> Scales => [1, 1.3, 1.7, 2.2, 3, 4.5, 7, 11, 17];

    /// <summary>Whether any sample has hit, at any scale.</summary>
    public bool HasHit => particles.Length > 0;

    private double LogMass => logChance + LogMoments.Of(Array.ConvertAll(particles, particle => particle.LogSize)).Mean;

    /// <summary>Null if there is no remainder, or its log mass is below this.</summary>
    public Finding? Find(double logNegligible)
    {
        // Stopping early spares most of the work. The margin is for the noise of the estimate.
        const double Margin = 1;
        Scan();

        // The log of a far region's chance is about linear in 1 / scale², so the stages are even in that.
        var narrowing = 0.2 / (scale * scale);
        for (var stage = 0; HasHit && stage < MostStages && LogMass > logNegligible - Margin; stage++)
        {
            if (scale == 1 && stage > 0)
            {
                return LogMass > logNegligible ? new Finding(particles, LogMass) : null;
            }

            var survival = NarrowTo(Math.Max(1 / Math.Sqrt((1 / (scale * scale)) + narrowing), 1));
            narrowing *= Math.Clamp(Maths.Log(WantedSurvival) / Maths.Log(Math.Clamp(survival, 1e-3, 0.99)), 0.3, 2.5);
        }

        return null;
    }

    /// <summary>
    /// The least scale that gives enough hits, or else the one with the most. Wider ones favour regions that do not matter.
    /// </summary>
    private void Scan()
    {
        for (var i = 0; i < Scales.Length && Scales[i] < reach && particles.Length < EnoughHits; i++)
        {
            var (hits, batches) = (new List<Particle>(), 0);
            bool GoesOn() => batches < ScanBatches || (hits.Count >= EnoughHits && batches < 4 * ScanBatches);
            for (; hits.Count < Population / 4 && GoesOn(); batches++)
            {
                var tried = Try(Scales[i], ScoreSpace.Batch, (_, point) => space.Noise(space.PickNoise()).CopyTo(point));
                hits.AddRange(tried.OfType<Particle>());
            }

            if (hits.Count > particles.Length)
            {
                (particles, scale, logChance) = ([.. hits], Scales[i], Maths.Log((double)hits.Count / batches / ScoreSpace.Batch));
            }
        }

        if (HasHit)
        {
            Spread(particles);
        }
    }

    /// <summary>Gives the share of the particles that still hit. If that is too small, nothing changes.</summary>
    private double NarrowTo(double narrower)
    {
        Particle[] survivors = [.. Rescaled(narrower).OfType<Particle>()];
        var (survival, wider) = ((double)survivors.Length / Population, scale);
        if (survival >= WantedSurvival / 8)
        {
            scale = narrower;
            Spread(survivors);

            // A region need not hold all that lies beyond it, so a stage can gain points as well as lose them.
            var kept = Math.Max(Rescaled(wider).Count(particle => particle is not null), 1) / (double)Population;
            logChance += Maths.Log(survival / kept);
        }

        return survival;
    }

    private Particle?[] Rescaled(double other) => Try(other, Population, (i, point) => particles[i].Scores.CopyTo(point));

    /// <summary>Copies these up to the whole population, and moves the copies apart.</summary>
    private void Spread(Particle[] parents)
    {
        particles = [.. Enumerable.Range(0, Population).Select(i => parents[(int)((long)i * parents.Length / Population)])];
        for (var move = 0; move < MovesPerStage; move++)
        {
            var moved = Try(scale, Population, (i, point) =>
            {
                particles[i].Scores.CopyTo(point);
                Vectors.Scale(point, Math.Sqrt(1 - (stepSize * stepSize)));
                Vectors.AddScaled(point, stepSize, space.Noise(space.PickNoise()));
            });
            particles = [.. moved.Zip(particles, (next, present) => next ?? present)];
            var acceptance = (double)moved.Count(particle => particle is not null) / Population;
            stepSize = Math.Min(stepSize * Maths.Exp(2 * (acceptance - WantedAcceptance)), 1);
        }
    }

    /// <summary>Evaluates some standard points at a scale. Those that miss are null.</summary>
    [MethodImpl(Jit.Hot)]
    private Particle?[] Try(double at, int count, PointWriter write)
    {
        var (found, dimensions) = (new Particle?[count], space.Dimensions);
        for (var first = 0; first < count; first += ScoreSpace.Batch)
        {
            for (var i = 0; i < ScoreSpace.Batch; i++)
            {
                var standard = standards.AsSpan(i * dimensions, dimensions);
                write(first + i, standard);
                Widen(standard, at, space[i]);
            }

            space.Evaluate();
            remainder.ReadLogSizes(space, logSizes);
            for (var i = 0; i < ScoreSpace.Batch; i++)
            {
                found[first + i] = double.IsFinite(logSizes[i])
                    ? new Particle(standards[(i * dimensions)..((i + 1) * dimensions)], space.UsedBy(i), logSizes[i])
                    : null;
            }
        }

        return found;
    }

    [MethodImpl(Jit.Inline)]
    private void Widen(ReadOnlySpan<double> standard, double at, Span<double> widened)
    {
        for (var d = 0; d < standard.Length; d++)
        {
            widened[d] = double.MaxNative(double.MinNative(standard[d] * at, greatestScore), -greatestScore);
        }
    }
}
