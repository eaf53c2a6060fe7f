using System.Runtime.CompilerServices;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Designs;

/// <summary>Independent normal scores with these means and one standard deviation.</summary>
internal sealed class ScoreComponent
{
    /// <summary>For each count of dimensions, the part of <see cref="LogRatio"/> that does not depend on the scores.</summary>
    private readonly double[] constants;

    public ScoreComponent(double[] mean, double scale = 1)
    {
        (Mean, Scale, constants) = (mean, scale, new double[mean.Length + 1]);
        var logScale = Maths.Log(scale);
        for (var d = 0; d < mean.Length; d++)
        {
            constants[d + 1] = constants[d] - (mean[d] * mean[d] * Precision / 2) - logScale;
        }
    }

    public double[] Mean { get; }

    public double Scale { get; }

    public double Precision => 1 / (Scale * Scale);

    public double Distance => Math.Sqrt(Vectors.Dot(Mean, Mean));

    public bool IsStandard => Scale == 1 && !Mean.AsSpan().ContainsAnyExcept(0);

    public static ScoreComponent Standard(int dimensions) => new(new double[dimensions]);

    public double ConstantFor(int dimensions) => constants[dimensions];

    /// <summary>The log of its density over the standard normal's, for the scores that a sample has used.</summary>
    [MethodImpl(Jit.Inline)]
    public double LogRatio(ReadOnlySpan<double> scores)
    {
        var ofSpread = Scale == 1 ? 0 : Vectors.Dot(scores, scores) * (1 - Precision) / 2;
        return (Vectors.Dot(scores, Mean) * Precision) + ofSpread + constants[scores.Length];
    }
}

/// <summary>A proposal for the normal scores of a sample's first dimensions: one of its components, picked by their shares.</summary>
/// <param name="Components">All have the same dimensions. A lone one has a scale of 1.</param>
/// <param name="Shares">They add up to 1.</param>
internal sealed record ScoreMixture(ScoreComponent[] Components, double[] Shares)
{
    private readonly double[] logShares = Array.ConvertAll(Shares, Maths.Log);

    public int Dimensions => Components[0].Mean.Length;

    public bool IsStandard => Components.All(component => component.IsStandard);

    public static ScoreMixture Of(ScoreComponent component) => new([component], [1]);

    /// <summary>As <see cref="ScoreComponent.LogRatio"/>. A sample's log weight is its negative.</summary>
    [MethodImpl(Jit.Hot)]
    [SkipLocalsInit]
    public double LogRatio(ReadOnlySpan<double> scores) => LogRatio(scores, stackalloc double[Shares.Length]);

    /// <param name="scores">Those that a sample has used.</param>
    /// <param name="chances">Is given, for each component, the chance that it drew them.</param>
    [MethodImpl(Jit.Hot)]
    public double LogRatio(ReadOnlySpan<double> scores, Span<double> chances)
    {
        // Terms this far below the greatest do not matter to a search, which is all that calls this.
        const double Negligible = 15;
        double greatest = double.NegativeInfinity, sum = 0;
        for (var k = 0; k < chances.Length; k++)
        {
            chances[k] = logShares[k] + Components[k].LogRatio(scores);
            greatest = double.MaxNative(greatest, chances[k]);
        }

        foreach (ref var chance in chances)
        {
            chance = greatest - chance > Negligible ? 0 : Maths.Exp(chance - greatest);
            sum += chance;
        }

        Vectors.Scale(chances, 1 / sum);
        return greatest + Maths.Log(sum);
    }
}
