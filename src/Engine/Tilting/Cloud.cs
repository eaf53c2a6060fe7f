using System.Runtime.CompilerServices;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Designs;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Tilting;

/// <summary>Points drawn from one normal component, and what the model gave at each.</summary>
internal sealed class Cloud
{
    private readonly ScoreSpace space;
    private readonly ScoreComponent source;
    private readonly int[] picks;
    private readonly int[] used;

    /// <param name="space">Evaluates them.</param>
    /// <param name="source">What they are drawn from.</param>
    /// <param name="remainder">What counts as a hit.</param>
    /// <param name="count">Rounded up to whole batches.</param>
    /// <param name="read">Is told the first point of each batch, while the space holds it.</param>
    [MethodImpl(Jit.Hot)]
    public Cloud(ScoreSpace space, ScoreComponent source, Remainder remainder, int count, Action<int>? read = null)
    {
        count = WholeBatches(count);
        (this.space, this.source, picks, used) = (space, source, new int[count], new int[count]);
        (LogSizes, LogWeighted) = (new double[count], new double[count]);
        for (var first = 0; first < count; first += ScoreSpace.Batch)
        {
            for (var i = 0; i < ScoreSpace.Batch; i++)
            {
                picks[first + i] = space.PickNoise();
                source.Mean.CopyTo(space[i]);
                Vectors.AddScaled(space[i], source.Scale, space.Noise(picks[first + i]));
            }

            space.Evaluate();
            remainder.ReadLogSizes(space, LogSizes.AsSpan(first));
            Faults += space.Faults;
            for (var i = 0; i < ScoreSpace.Batch; i++)
            {
                var isHit = double.IsFinite(LogSizes[first + i]);
                used[first + i] = space.UsedBy(i);
                LogWeighted[first + i] = LogSizes[first + i] - (isHit ? source.LogRatio(space[i][..used[first + i]]) : 0);
                Hits += isHit ? 1 : 0;
            }

            read?.Invoke(first);
        }
    }

    public int Count => picks.Length;

    public int Hits { get; }

    public int Faults { get; }

    /// <summary>For each point, the log of the integrand's size; -inf unless it is a hit.</summary>
    public double[] LogSizes { get; }

    /// <summary>The same times the point's importance weight.</summary>
    public double[] LogWeighted { get; }

    public static int WholeBatches(int count) => (count + ScoreSpace.Batch - 1) / ScoreSpace.Batch * ScoreSpace.Batch;

    public double[] MeanOfHits() => Mean(Array.ConvertAll(LogSizes, log => double.IsFinite(log) ? 1.0 : 0));

    /// <summary>The weighted mean of the points, with the noise taken out. Some weight must be positive.</summary>
    [MethodImpl(Jit.Hot)]
    public double[] Mean(double[] weights)
    {
        double[] mean = [.. source.Mean], noiseByLength = new double[mean.Length + 1];
        var total = Vectors.Sum(weights);
        for (var i = 0; i < weights.Length; i++)
        {
            // Unweighted noise averages 0, so the weights can be centred, which leaves less of it the better the source already is.
            var centred = source.Scale * ((weights[i] / total) - (1.0 / weights.Length));
            Vectors.AddScaled(mean.AsSpan(0, used[i]), centred, space.Noise(picks[i]));
            noiseByLength[used[i]] += centred * centred;
        }

        // A dimension has the noise of the samples that went that far.
        var variances = new double[mean.Length];
        for (var d = mean.Length - 1; d >= 0; d--)
        {
            variances[d] = noiseByLength[d + 1] + (d + 1 < mean.Length ? variances[d + 1] : 0);
        }

        return Denoised(mean, variances);
    }

    /// <summary>
    /// Noise only spreads the weights, so each part is drawn towards the typical one, as James and Stein's estimator does. That is 0
    /// where a few draws matter, and their common shift where many matter alike.
    /// </summary>
    public static double[] Denoised(double[] mean, double[] variances)
    {
        static double Shrunk(double value, double variance) => value * value > variance ? value - (variance / value) : 0;
        double[] sorted = [.. mean];
        Array.Sort(sorted);
        var typical = Shrunk(sorted[sorted.Length / 2], 2 * Vectors.Sum(variances) / mean.Length / mean.Length);
        for (var d = 0; d < mean.Length; d++)
        {
            sorted[d] = typical + Shrunk(mean[d] - typical, 2 * variances[d]);
        }

        return sorted;
    }
}
