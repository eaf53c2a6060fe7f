using Ulam.Engine.Simulation;
using Ulam.Numerics.Arrays;

namespace Ulam.Engine.Reduction;

/// <summary>
/// Fits a mean shift of the normal scores by the cross-entropy method (Rubinstein 1999): the next shift is the mean score under weights
/// |output| * likelihood ratio. While the output is nearly always 0, the tenth of the samples with the highest level stands in for it.
/// </summary>
/// <param name="pilot">Runs the samples.</param>
/// <param name="output">The output to fit.</param>
/// <param name="forStrata">Whether strata will lie along the shift, which needs its direction more exactly.</param>
internal sealed class TiltFitter(Pilot pilot, string output, bool forStrata)
{
    private const int Chunk = Pilot.Chunk;
    private const int MostDimensions = 1024;
    private const int MostRounds = 60;
    private const int Refinements = 2;

    /// <summary>Scores beyond one level spread less than 1 along the shift. Much more means that the event lies on several sides.</summary>
    private const double WidestOneSided = 1.5;

    private double[] shift = [];

    public double[] Fit()
    {
        shift = new double[CountDimensions()];
        var samples = Math.Clamp(64 * shift.Length, 4096, 32_768) / Chunk * Chunk;
        var (level, stalls, refined) = (double.NegativeInfinity, 0, 0);
        for (var round = 0; round < MostRounds && refined < Refinements && shift.Length > 0; round++)
        {
            using var pass = pilot.Open(shift, null, output);
            var (scores, weights, levels) = Observe(pass, refined == Refinements - 1 && forStrata ? Math.Max(samples, 32_768) : samples);
            var threshold = levels.Order().ElementAt(levels.Length * 9 / 10);

            // A level that takes few values can tie at the last threshold, and must then rise to the next.
            var higher = Array.FindAll(levels, own => own > threshold);
            threshold = threshold <= level && higher.Length >= levels.Length / 100 ? higher.Min() : threshold;
            var hits = scores.Count(score => score > 0);
            stalls += threshold > level ? 0 : 1;
            level = Math.Max(level, threshold);
            var climbs = hits < levels.Length / 10 && stalls < 3 && threshold > double.NegativeInfinity;
            if (!climbs && hits == 0)
            {
                return new double[shift.Length];
            }

            refined += climbs ? 0 : 1;
            var spread = Move(pass, climbs ? [.. weights.Zip(levels, (weight, own) => own >= threshold ? weight : 0)] : scores);
            if (climbs && spread > WidestOneSided)
            {
                return new double[shift.Length];
            }
        }

        return shift;
    }

    private static double Shrunk(double value, double variance) => value * value > variance ? value - (variance / value) : 0;

    private int CountDimensions()
    {
        using var pass = pilot.Open([], null, output);
        var most = 0.0;
        pilot.Run(pass, Chunk, _ => most = pass[pass.Model.Scheme!.Dimensions].Max());
        return (int)Math.Min(most, MostDimensions);
    }

    private (double[] Scores, double[] Weights, double[] Levels) Observe(Pass pass, int samples)
    {
        var (target, element, _) = OutputColumn.Of(pass.Model)[Pilot.ColumnOf(pass.Model, output)];
        double[] scores = new double[samples], weights = new double[samples], levels = new double[samples];
        pilot.Run(pass, samples, offset =>
        {
            pass.Weigh(target.Value, target.Condition, element, isWeighted: true, scores.AsSpan(offset, Chunk));
            pass.Weigh(null, null, 0, isWeighted: true, weights.AsSpan(offset, Chunk));
            pass[pass.Model.Scheme!.Level!].CopyTo(levels, offset);
        });
        return (Array.ConvertAll(scores, Math.Abs), weights, levels);
    }

    /// <summary>
    /// Moves the shift to the weighted mean score, and gives the weighted variance of the scores along the old shift, or 0 if too
    /// few samples have weight to tell.
    /// </summary>
    private double Move(Pass pass, double[] weights)
    {
        var (total, variables) = (Vectors.Sum(weights), pass.Model.Scheme!);
        weights = Array.ConvertAll(weights, weight => weight / total);

        // Unweighted scores average 0, so the weights can be centred, which leaves less noise the better the shift already is.
        var centred = Array.ConvertAll(weights, weight => weight - (1.0 / weights.Length));
        double[] moves = new double[shift.Length], noise = new double[shift.Length];
        double[] part = new double[Chunk], along = new double[weights.Length];
        var length = Math.Sqrt(Vectors.Dot(shift, shift));
        pilot.Run(pass, weights.Length, offset =>
        {
            for (var d = 0; d < shift.Length; d++)
            {
                var scores = pass[variables.Scores!, d];
                for (var i = 0; i < Chunk; i++)
                {
                    part[i] = centred[offset + i] * scores[i];
                }

                (moves[d], noise[d]) = (moves[d] + Vectors.Sum(part), noise[d] + Vectors.Dot(part, part));
                Vectors.AddScaled(along.AsSpan(offset, Chunk), length > 0 ? shift[d] / length : 0, scores);
            }
        });

        // Noise only spreads the weights, so each part is drawn towards the typical one, as James and Stein's estimator does. That
        // is 0 where a few draws matter, and their common shift where many matter alike.
        Vectors.AddScaled(moves, 1, shift);
        var typical = Shrunk(moves.Order().ElementAt(moves.Length / 2), 2 * noise.Average() / moves.Length);
        shift = [.. moves.Select((part, d) => typical + Shrunk(part - typical, 2 * noise[d]))];
        var mean = Vectors.Dot(weights, along);
        return Vectors.Dot(weights, weights) > 0.01
            ? 0
            : weights.Zip(along, (weight, score) => weight * (score - mean) * (score - mean)).Sum();
    }
}
